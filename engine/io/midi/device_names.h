#pragma once

#include "engine/io/midi/systems/midi_system.h"

namespace fermata {

/// A name without the numbers that change from one day to the next: ALSA's `20:0`, FluidSynth's
/// `(1234)`, a2j's `[20]` and Windows' `2- `. Any socket is left out too.
std::string lastingName(std::string_view name);

/// Whether two devices differ only in those numbers, or in the `-01` that JACK gives to a second
/// program of one name.
bool areOfOneModel(const MidiDevice& a, const MidiDevice& b);

/// How well a device answers to a port's address, best first.
enum class NameMatch { Exact, ButForAlsaNumbers, Part, Renumbered, RenumberedPart };

/// An address is any part of a name, in any letter case, and may end with `@ SOCKET`. Fermata's own
/// ports count only if it says Fermata, so that it never hears itself by chance.
std::optional<NameMatch> matchName(std::string_view address, const MidiDevice& device);

/// The address that picks `device` out of `all`, and goes on doing so for as long as one can.
std::string addressOf(const MidiDevice& device, std::span<const MidiDevice> all);

} // namespace fermata
