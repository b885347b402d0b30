#pragma once

#include "model/messages/message.h"

#include <span>

namespace fermata {

using MidiBytes = std::vector<unsigned char>;

/// Fails unless `message` is MIDI, with every field filled in and in range.
Result<MidiBytes> encodeMidi(const Message& message);

/// Nothing for what is malformed, or has no notation: clock, key pressure and the like.
std::optional<Message> decodeMidi(std::span<const unsigned char> bytes);

} // namespace fermata
