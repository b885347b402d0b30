#pragma once

#include "engine/exchange/import/midi/part.h"

namespace fermata::smf {

/// Within one millisecond, a score sends the values of curves, then note-offs, then events, then
/// note-ons. A file may have them in any order, and sometimes that matters: a pedal catches a note
/// only if it comes before the note-off. This marks the controls and the notes of parts that play
/// together which must be events to keep their meaning.
void markWhatMustKeepItsTurn(std::span<Part> parts);

} // namespace fermata::smf
