#include "engine/take.h"

#include "engine/option_text.h"
#include "engine/take_text.h"
#include "model/file/text_file.h"
#include "model/text/letters.h"
#include "model/text/time_text.h"
#include "model/text/words.h"

namespace fermata {
namespace {

constexpr std::string_view optionsLead = "played with:";
constexpr std::string_view firstComment =
    "# A Fermata take: milliseconds since Play, then what the performer did.\n";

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

/// Some disks fill the end of a file with zeros when they could not write it. In UTF-16 and UTF-32
/// a zero is part of a character, and one of the first two bytes is 0 or a mark's.
std::string_view withoutUnwrittenEnd(std::string_view bytes) {
    const auto isAscii = [](char c) { return c != '\0' && (c & 0x80) == 0; };
    if (bytes.size() < 2 || !isAscii(bytes[0]) || !isAscii(bytes[1]))
        return bytes;
    return bytes.substr(0, bytes.find_last_not_of('\0') + 1);
}

/// Whether a line that cannot be read may be the start of one that would follow `take`.
bool mayBeginALine(std::string_view line, const Take& take) {
    const std::string_view first = line.substr(0, line.find_first_of(" \t"));
    if (first.size() == line.size())
        return first.find_first_not_of("0123456789.") == std::string_view::npos;
    const auto time = parseMilliseconds(first);
    return first == "#" || (time && (take.lines.empty() || *time >= take.lines.back().time));
}

/// Reads a last line that has no line end, and which starts at `start`.
///
/// The recorder ends every line, so in its takes this one was cut, even if it still makes sense, as
/// `cc 1 64 12` does. In a take that was typed it counts, unless it is only the start of a line.
Result<void> readUnendedLine(TakeWithText& read, std::size_t start, const std::string& place) {
    Take& take = read.take;
    const std::string_view before = std::string_view{read.text}.substr(0, start);
    const std::string_view line = trimmed(std::string_view{read.text}.substr(start));
    const auto warn = [&](const std::string& text) {
        take.warning = (take.warning ? *take.warning + "; " : "") + place + text;
    };
    const bool wasRecorded = before.find('\n' + std::string{reachedLead}) != std::string::npos;
    const bool wasSaved = before.starts_with(firstComment);
    const bool endsInACharacter = take.warning && take.warning->starts_with(place + " ");
    std::string cause;
    if (!wasRecorded && !(wasSaved && endsInACharacter)) {
        const PerformanceOptions options = take.options;
        auto whole = readLine(line, take);
        if (whole && wasSaved)
            warn(" has no line end, so it may have been cut short");
        if (whole || before.empty() || !mayBeginALine(line, take))
            return whole;
        take.options = options;
        cause = " (" + whole.error().message + ")";
    }
    if (endsInACharacter)
        take.warning.reset();
    warn(" is cut short, and was left out" + cause);
    read.text.resize(start);
    return {};
}

} // namespace

Result<TakeWithText> readTakeWithText(std::string_view bytes) {
    const std::string_view written = withoutUnwrittenEnd(bytes);
    const auto decoded = decodeText(written);
    if (!decoded)
        return tl::make_unexpected(decoded.error());
    const std::string_view text = decoded->text;
    TakeWithText read{{.warning = decoded->guess}, decoded->text};
    for (std::size_t number = 1, start = 0; start < text.size(); ++number) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        const auto place = [number] { return "line " + std::to_string(number); };
        if (const std::string_view line = trimmed(text.substr(start, end - start)); !line.empty())
            if (const auto done = end < text.size() ? readLine(line, read.take)
                                                    : readUnendedLine(read, start, place());
                !done)
                return tl::make_unexpected(
                    decoded->withGuess({place() + ": " + done.error().message}));
        start = end + 1;
    }
    if (written.size() < bytes.size() && !read.take.warning)
        read.take.warning = "its end was never written, and was left out";
    return read;
}

Result<Take> readTake(std::string_view text) {
    return readTakeWithText(text).map([](TakeWithText read) { return std::move(read.take); });
}

Result<Take> loadTake(const std::filesystem::path& path) {
    return readFile(path).and_then(
        [&](const std::string& bytes) { return fromFile(path, readTake(bytes)); });
}

std::string formatTakeHeader(const PerformanceOptions& options) {
    const std::string flags = formatOptions(options);
    return std::string{firstComment} +
           (flags.empty() ? "" : "# " + std::string{optionsLead} + " " + flags + "\n");
}

std::string formatTakeLine(const TakeLine& line) {
    return formatMilliseconds(line.time) + " " + formatMessage(line.message);
}

std::string formatTake(const Take& take) {
    std::string text = formatTakeHeader(take.options);
    for (const TakeLine& line : take.lines)
        text.append(formatTakeLine(line)).push_back('\n');
    return text;
}

} // namespace fermata
