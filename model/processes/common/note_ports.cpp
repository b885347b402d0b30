#include "model/processes/common/note_ports.h"

#include "model/messages/notation.h"

#include <algorithm>

namespace fermata {
namespace {

bool carriesNotes(const Message& message) {
    return message.type == MessageType::Osc ||
           (message.type == MessageType::NoteOn && message.arguments.size() == 1);
}

Result<void> validateNoteSource(const Trigger& source) {
    if (carriesNotes(source.pattern))
        return {};
    return failure("notes come from a message written without its key and velocity, such as "
                   "note_on 1, note_on * or /note");
}

Result<void> validateNoteTarget(const Message& target) {
    if (carriesNotes(target) && std::ranges::count(target.arguments, Argument{Wildcard{}}) == 0)
        return {};
    return failure(
        "notes go to a message written without its key and velocity, such as note_on 2 or /note");
}

} // namespace

Result<Trigger> parseNoteSource(std::string_view text) {
    return parseTrigger(text).and_then([](const Trigger& source) {
        return validateNoteSource(source).map([&] { return source; });
    });
}

Result<Message> parseNoteTarget(std::string_view text) {
    return parseNotation(text, Usage::Pattern).and_then([](const Message& target) {
        return validateNoteTarget(target).map([&] { return target; });
    });
}

Result<void> validateNotePorts(std::span<const Trigger> sources, const Message& target) {
    for (const Trigger& source : sources)
        if (auto valid = validateNoteSource(source); !valid)
            return valid;
    return validateNoteTarget(target);
}

Message midiNotes(std::int32_t channel) {
    return {.type = MessageType::NoteOn, .arguments = {channel}};
}

} // namespace fermata
