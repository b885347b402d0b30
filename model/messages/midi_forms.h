#pragma once

#include "model/messages/message.h"

#include <span>

namespace fermata {

/// One number of a MIDI message.
struct MidiField {
    std::string_view name;
    std::int32_t min = 0;
    std::int32_t max = 127;
};

/// How one type of MIDI message is written.
struct MidiForm {
    MessageType type;
    std::string_view keyword;
    /// For a SysEx, its one field is repeated.
    std::span<const MidiField> fields;

    const MidiField& field(std::size_t index) const;
    /// Such as `note_on CHANNEL KEY VELOCITY`.
    std::string usage() const;
};

std::span<const MidiForm> midiForms();
const MidiForm& midiForm(MessageType type);

/// `value` as an integer, if it is a whole number in the field's range.
Result<Argument> fitToField(const Argument& value, const MidiField& field);

} // namespace fermata
