#pragma once

#include <istream>
#include <optional>
#include <string>

/// What Linux tells of a sound card, which a USB MIDI device is too, in /sys and /proc.
namespace fermata {

/// Where the card is plugged in, such as `1-2.3` for the third socket of a hub in the second
/// socket of USB bus 1. Empty if that is not known.
std::string socketOfCard(int card);

/// How many bytes wait in the driver for a port of the sequencer that is one of the card's sockets.
std::optional<std::size_t> backlogOfCard(int card, int port);

/// The same from the driver's report on a MIDI device: the most that any open output holds.
std::optional<std::size_t> backlogIn(std::istream& report);

} // namespace fermata
