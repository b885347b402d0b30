#include "engine/take.h"

#include "engine/option_text.h"
#include "model/file/text_file.h"
#include "model/text/letters.h"
#include "model/text/time_text.h"
#include "model/text/words.h"

namespace fermata {
namespace {

constexpr std::string_view optionsLead = "played with:";

Result<void> readOptions(std::string_view text, PerformanceOptions& options) {
    for (WordReader words{text}; !words.atEnd();) {
        const std::string name = words.next().value_or(Token{}).text;
        if (name == "--auto") {
            options.automatic = true;
            continue;
        }
        const auto set = words.next().and_then(
            [&](const Token& value) { return setOption(options, name, value.text); });
        if (!set)
            return failure(name + ": " + set.error().message);
    }
    return {};
}

Result<void> readLine(std::string_view text, Take& take) {
    if (text.starts_with('#')) {
        const std::string_view comment = trimmed(text.substr(1));
        if (lowercase(comment.substr(0, optionsLead.size())) != optionsLead)
            return {};
        return readOptions(comment.substr(optionsLead.size()), take.options);
    }

    WordReader words{text};
    const auto time =
        words.next().and_then([](const Token& t) { return parseMilliseconds(t.text); });
    if (!time)
        return tl::make_unexpected(time.error());
    if (!take.lines.empty() && *time < take.lines.back().time)
        return failure("the time " + formatMilliseconds(*time) + " comes after " +
                       formatMilliseconds(take.lines.back().time) +
                       ": a take must be in order of time");
    return parseInput(words.rest()).map([&](Message message) {
        take.lines.push_back({*time, std::move(message)});
    });
}

} // namespace

Result<Take> readTake(std::string_view text) {
    const auto decoded = decodeText(text);
    if (!decoded)
        return tl::make_unexpected(decoded.error());

    Take take{.warning = decoded->guess};
    std::string_view rest = decoded->text;
    for (std::size_t number = 1; !rest.empty(); ++number) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(rest.size(), line.size() + 1));
        if (trimmed(line).empty())
            continue;
        if (const auto read = readLine(trimmed(line), take); !read)
            return tl::make_unexpected(decoded->withGuess(
                {"line " + std::to_string(number) + ": " + read.error().message}));
    }
    return take;
}

Result<Take> loadTake(const std::filesystem::path& path) {
    return readFile(path).and_then(
        [&](const std::string& bytes) { return fromFile(path, readTake(bytes)); });
}

std::string formatTakeHeader(const PerformanceOptions& options) {
    const std::string flags = formatOptions(options);
    return "# A Fermata take: milliseconds since Play, then what the performer did.\n" +
           (flags.empty() ? "" : "# " + std::string{optionsLead} + " " + flags + "\n");
}

std::string formatTakeLine(const TakeLine& line) {
    return formatMilliseconds(line.time) + " " + formatMessage(line.message);
}

} // namespace fermata
