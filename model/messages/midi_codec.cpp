#include "model/messages/midi_codec.h"

#include "model/messages/midi_forms.h"
#include "model/text/names.h"

#include <algorithm>
#include <array>

namespace fermata {
namespace {

constexpr int sysexStart = 0xF0;
constexpr int sysexEnd = 0xF7;
constexpr int bendCentre = 8192;

struct ChannelMessage {
    MessageType type;
    int status;
    std::size_t dataBytes;
};

constexpr std::array<ChannelMessage, 7> channelMessages{{{MessageType::NoteOff, 0x80, 2},
                                                         {MessageType::NoteOn, 0x90, 2},
                                                         {MessageType::KeyPressure, 0xA0, 2},
                                                         {MessageType::Controller, 0xB0, 2},
                                                         {MessageType::Program, 0xC0, 1},
                                                         {MessageType::Pressure, 0xD0, 1},
                                                         {MessageType::Bend, 0xE0, 2}}};

/// The numbers of a message that is fit to be sent.
std::optional<std::vector<int>> fieldsOf(const Message& message) {
    if (!message.isMidi())
        return std::nullopt;
    const MidiForm& form = midiForm(message.type);
    if (message.type != MessageType::Sysex && message.arguments.size() != form.fields.size())
        return std::nullopt;
    std::vector<int> numbers;
    for (const Argument& argument : message.arguments) {
        const auto number = fitToField(argument, form.field(numbers.size()));
        if (!number)
            return std::nullopt;
        numbers.push_back(std::get<std::int32_t>(*number));
    }
    return numbers;
}

} // namespace

Result<MidiBytes> encodeMidi(const Message& message) {
    auto fields = fieldsOf(message);
    if (!fields)
        return failure(inQuotes(formatMessage(message)) + " is not a complete MIDI message");

    std::vector<int>& bytes = *fields;
    if (message.type == MessageType::Sysex) {
        bytes.insert(bytes.begin(), sysexStart);
        bytes.push_back(sysexEnd);
    } else {
        bytes[0] +=
            std::ranges::find(channelMessages, message.type, &ChannelMessage::type)->status - 1;
    }
    if (message.type == MessageType::Bend) {
        const int amount = bytes[1] + bendCentre;
        bytes[1] = amount % 128;
        bytes.push_back(amount / 128);
    }
    return MidiBytes{bytes.begin(), bytes.end()};
}

std::optional<Message> decodeMidi(std::span<const unsigned char> bytes) {
    if (bytes.size() < 2)
        return std::nullopt;
    const bool isSysex = bytes.front() == sysexStart && bytes.back() == sysexEnd;
    const auto data = bytes.subspan(1, bytes.size() - (isSysex ? 2 : 1));
    if (data.empty() || std::ranges::max(data) > 127)
        return std::nullopt;

    Message message{.type = MessageType::Sysex};
    message.arguments.reserve(data.size() + 1);
    if (!isSysex) {
        const auto* kind =
            std::ranges::find(channelMessages, bytes[0] & 0xF0, &ChannelMessage::status);
        if (kind == channelMessages.end() || data.size() != kind->dataBytes)
            return std::nullopt;
        message.type = kind->type;
        message.arguments.emplace_back((bytes[0] & 0x0F) + 1);
    }
    if (message.type == MessageType::Bend)
        message.arguments.emplace_back(data[0] + data[1] * 128 - bendCentre);
    else
        for (const std::int32_t byte : data)
            message.arguments.emplace_back(byte);
    return message;
}

} // namespace fermata
