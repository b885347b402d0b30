#include "engine/processes/common/heard_note.h"

#include <algorithm>
#include <cmath>

namespace fermata {
namespace {

constexpr int usualVelocity = 80;
constexpr int longestHeardNote = 600'000;

std::optional<int> wholeIn(const Argument& argument, int most) {
    const auto number = numberIn(argument);
    if (!number || std::isnan(*number) || *number < 0 || *number > most)
        return std::nullopt;
    return static_cast<int>(std::lround(*number));
}

std::optional<HeardNote> noteFrom(const Message& pattern, const Message& message) {
    const bool isNoteOff = message.type == MessageType::NoteOff && pattern.isMidi();
    Message start = pattern;
    start.type = isNoteOff ? MessageType::NoteOff : pattern.type;
    const auto fields = argumentsAfter(start, message);
    if (!fields || fields->empty())
        return std::nullopt;
    const auto key = wholeIn(fields->front(), 127);
    const auto velocity = fields->size() > 1 ? wholeIn((*fields)[1], 127) : usualVelocity;
    if (!key || !velocity)
        return std::nullopt;

    HeardNote note{message.port + ":" + message.address, *key, isNoteOff ? 0 : *velocity};
    for (const Argument& argument : std::span{message.arguments}.first(pattern.arguments.size()))
        note.player += " " + formatArgument(argument);
    if (const auto length = fields->size() > 2 ? wholeIn((*fields)[2], longestHeardNote) : 0;
        length > 0)
        note.length = Millis{*length};
    return note;
}

} // namespace

std::optional<HeardNote> noteIn(const Message& message, std::span<const Trigger> sources) {
    for (const Trigger& source : sources)
        if (auto note = noteFrom(source.pattern, message))
            return note;
    return std::nullopt;
}

} // namespace fermata
