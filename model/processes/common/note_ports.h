#pragma once

#include "model/messages/trigger.h"
#include "model/ports/destination.h"

#include <span>

/// Where the processes that listen take their notes from, and where they play theirs. Either is a
/// message without its key and velocity: `note_on 1`, `piano: note_on 2`, `/note`, `max: /voice 2`.
/// Over OSC a velocity of 0 ends the note.
namespace fermata {

/// The channel of a source may be `*`.
Result<Trigger> parseNoteSource(std::string_view text);
Result<Message> parseNoteTarget(std::string_view text);
Result<void> validateNotePorts(std::span<const Trigger> sources, const Message& target);

/// `note_on CHANNEL`.
Message midiNotes(std::int32_t channel);

} // namespace fermata
