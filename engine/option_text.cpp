#include "engine/option_text.h"

#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"
#include "model/text/time_text.h"
#include "model/text/words.h"

#include <charconv>

namespace fermata {
namespace {

Result<std::uint64_t> parseSeed(std::string_view text) {
    std::uint64_t seed = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
    if (error != std::errc{} || end != text.data() + text.size())
        return failure("a seed is a whole number from 0, not " + inQuotes(text));
    return seed;
}

} // namespace

Result<void> setOption(PerformanceOptions& options, std::string_view name, std::string_view value) {
    if (name == "--from")
        return parseDate(value).map([&](Millis date) { options.from = date; });
    if (name == "--speed")
        return parseSpeed(value).map([&](double speed) { options.speed = speed; });
    if (name == "--seed")
        return parseSeed(value).map([&](std::uint64_t seed) { options.seed = seed; });
    if (name != "--as")
        return failure("the options are --auto, --as, --from, --speed and --seed");
    options.version = value;
    return {};
}

std::string formatOptions(const PerformanceOptions& options) {
    std::string text = options.automatic ? "--auto" : "";
    if (const std::string& version = options.version; !version.empty())
        text += " --as " + (needsQuotes(version) ? quotedWord(version) : version);
    if (options.from != Millis::zero())
        text += " --from " + std::to_string(options.from.count());
    if (options.speed != 1)
        text += " --speed " + formatDecimal(options.speed);
    if (options.seed != 0)
        text += " --seed " + std::to_string(options.seed);
    return std::string{trimmed(text)};
}

} // namespace fermata
