#include "model/messages/comparison.h"

#include "model/messages/notation.h"
#include "model/text/letters.h"
#include "model/text/numbers.h"
#include "model/text/words.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

namespace fermata {
namespace {

using Sign = Comparison::Sign;

/// In the order of `Sign`.
constexpr std::array<std::string_view, 6> signWords{"=", "!=", "<", "<=", ">", ">="};

/// A comparison's sign and number, not yet read.
using SignAndNumber = std::pair<Sign, std::string>;

/// Takes `> 0.5` or `>0.5` off `words`, if that is what comes next.
std::optional<SignAndNumber> takeSignAndNumber(WordReader& words) {
    const std::string_view rest = words.rest();
    const std::size_t length = std::min(rest.find_first_not_of("=!<>"), rest.size());
    const auto sign = parseSign(rest.substr(0, length));
    WordReader ahead{rest.substr(length)};
    const Token number = ahead.next().value_or(Token{});
    std::string withPoint = number.text;
    std::ranges::replace(withPoint, ',', '.');
    if (!sign || number.quoted || !looksLikeNumber(withPoint))
        return std::nullopt;
    words = ahead;
    return SignAndNumber{*sign, number.text};
}

/// The same for `and < 0.8`.
std::optional<SignAndNumber> takeFurtherComparison(WordReader& words) {
    WordReader ahead = words;
    const Token word = ahead.next().value_or(Token{});
    auto further =
        !word.quoted && lowercase(word.text) == "and" ? takeSignAndNumber(ahead) : std::nullopt;
    if (further)
        words = ahead;
    return further;
}

/// Takes the next word off `words`, as it is written.
std::string_view takeVerbatim(WordReader& words) {
    const std::string_view before = words.rest();
    if (!words.next())
        words = WordReader{{}}; // The parser of patterns will say what is wrong with it.
    return before.substr(0, before.size() - words.rest().size());
}

} // namespace

bool Comparison::admits(const Argument& value) const {
    const auto number = numberIn(value);
    if (!number || std::isnan(*number))
        return false;
    const double limit = numberIn(bound).value();
    switch (sign) {
    case Sign::Equal: return *number == limit;
    case Sign::Unequal: return *number != limit;
    case Sign::Less: return *number < limit;
    case Sign::AtMost: return *number <= limit;
    case Sign::Greater: return *number > limit;
    default: return *number >= limit;
    }
}

Comparison Comparison::opposite() const {
    constexpr std::array opposites{Sign::Unequal, Sign::Equal,  Sign::AtLeast,
                                   Sign::Greater, Sign::AtMost, Sign::Less};
    return {position, opposites.at(static_cast<std::size_t>(sign)), bound};
}

std::optional<Sign> parseSign(std::string_view word) {
    const auto* found = std::ranges::find(signWords, word == "==" ? "=" : word);
    return found == signWords.end() ? std::nullopt
                                    : std::optional{static_cast<Sign>(found - signWords.begin())};
}

Result<Compared> takeComparisons(std::string_view trigger) {
    trigger = trimmed(trigger);
    WordReader words{trigger};
    words.label();
    if (lowercase(WordReader{takeVerbatim(words)}.next().value_or(Token{}).text) == oscKeyword)
        takeVerbatim(words);
    Compared compared{std::string{trigger.substr(0, trigger.size() - words.rest().size())}};
    for (std::size_t position = 0; !words.atEnd(); ++position) {
        auto next = takeSignAndNumber(words);
        compared.pattern += next ? "* " : takeVerbatim(words);
        for (; next; next = takeFurtherComparison(words)) {
            auto bound = parseNumber(next->second);
            if (!bound)
                return tl::make_unexpected(bound.error());
            compared.comparisons.push_back({position, next->first, std::move(*bound)});
        }
    }
    return compared;
}

std::string formatCompared(const Message& pattern, std::span<const Comparison> comparisons) {
    if (pattern.type == MessageType::Sysex)
        return formatMessage(pattern);
    std::string text = formatOpening(pattern);
    for (std::size_t position = 0; position < pattern.arguments.size(); ++position) {
        std::string tests;
        for (const Comparison& comparison : comparisons)
            if (comparison.position == position)
                tests.append(tests.empty() ? " " : " and ")
                    .append(signWords.at(static_cast<std::size_t>(comparison.sign)))
                    .append(" " + formatArgument(comparison.bound));
        const auto* word = std::get_if<std::string>(&pattern.arguments[position]);
        if (!tests.empty())
            text += tests;
        else if (word && word->find_first_of("=!<>") == 0)
            text += ' ' + quotedWord(*word);
        else
            text += ' ' + formatArgumentAt(pattern, position);
    }
    return text;
}

std::vector<Argument> numbersAround(double number) {
    using Whole = std::numeric_limits<std::int32_t>;
    using Decimal = std::numeric_limits<float>;
    std::vector<Argument> numbers;
    for (const double step : {0, 1, -1})
        numbers.emplace_back(static_cast<std::int32_t>(
            std::clamp<double>(std::floor(number) + step, Whole::min(), Whole::max())));
    const auto nearest = static_cast<float>(number);
    for (const float towards : {nearest, Decimal::max(), Decimal::lowest()})
        numbers.emplace_back(std::nextafter(nearest, towards));
    return numbers;
}

} // namespace fermata
