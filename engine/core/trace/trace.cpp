#include "engine/trace.h"

#include "model/text/time_text.h"

#include <array>

namespace fermata {

std::string_view wordName(Word word) {
    constexpr std::array<std::string_view, 26> names{
        "start",      "end",          "send",    "armed",   "trigger",  "timeout", "ignored",
        "remembered", "waiting",      "held",    "muted",   "modified", "broken",  "change",
        "refused",    "paused",       "resumed", "stopped", "speed",    "jumped",  "tuned",
        "fallback",   "inconsistent", "fault",   "halted",  "undone"};
    return names.at(static_cast<std::size_t>(word));
}

std::string formatTraceLine(const TraceLine& line) {
    std::string text = formatMilliseconds(line.time);
    text.append(" ").append(wordName(line.word)).append(" ").append(line.id);
    if (line.message)
        text.append(" ").append(formatMessage(*line.message));
    else if (!line.detail.empty())
        text.append(" ").append(line.detail);
    return text;
}

} // namespace fermata
