#include "model/messages/midi_forms.h"

#include "model/text/letters.h"
#include "model/text/names.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fermata {
namespace {

constexpr MidiField channel{"CHANNEL", 1, 16};
constexpr std::array noteFields{channel, MidiField{"KEY"}, MidiField{"VELOCITY"}};
constexpr std::array controllerFields{channel, MidiField{"CONTROLLER"}, MidiField{"VALUE"}};
constexpr std::array programFields{channel, MidiField{"PROGRAM"}};
constexpr std::array bendFields{channel, MidiField{"AMOUNT", -8192, 8191}};
constexpr std::array pressureFields{channel, MidiField{"PRESSURE"}};
constexpr std::array keyPressureFields{channel, MidiField{"KEY"}, MidiField{"PRESSURE"}};
constexpr std::array sysexFields{MidiField{"BYTE"}};

constexpr std::array forms{MidiForm{MessageType::NoteOn, "note_on", noteFields},
                           MidiForm{MessageType::NoteOff, "note_off", noteFields},
                           MidiForm{MessageType::Controller, "cc", controllerFields},
                           MidiForm{MessageType::Program, "program", programFields},
                           MidiForm{MessageType::Bend, "bend", bendFields},
                           MidiForm{MessageType::Pressure, "pressure", pressureFields},
                           MidiForm{MessageType::KeyPressure, "key_pressure", keyPressureFields},
                           MidiForm{MessageType::Sysex, "sysex", sysexFields}};

} // namespace

const MidiField& MidiForm::field(std::size_t index) const {
    return fields[std::min(index, fields.size() - 1)];
}

std::string MidiForm::usage() const {
    std::string text{keyword};
    for (const MidiField& each : fields)
        text.append(" ").append(each.name);
    return type == MessageType::Sysex ? text + " ..." : text;
}

std::span<const MidiForm> midiForms() {
    return forms;
}

const MidiForm& midiForm(MessageType type) {
    return *std::ranges::find(forms, type, &MidiForm::type);
}

Result<Argument> fitToField(const Argument& value, const MidiField& field) {
    const auto number = numberIn(value);
    if (number && std::trunc(*number) == *number && *number >= field.min && *number <= field.max)
        return Argument{static_cast<std::int32_t>(*number)};
    return failure("the " + lowercase(field.name) + " must be a whole number from " +
                   std::to_string(field.min) + " to " + std::to_string(field.max) + ", not " +
                   inQuotes(formatArgument(value)));
}

} // namespace fermata
