#include "model/expressions/any_case.h"

#include "model/expressions/code_parser.h"
#include "model/expressions/foreign_signs.h"
#include "model/text/letters.h"

#include <algorithm>
#include <sstream>

namespace fermata {
namespace {

enum class Lowering { None, Capitals, All };

std::string lowered(std::string_view text, std::span<const std::string_view> keywords,
                    Lowering lowering) {
    std::string result{text};
    if (lowering == Lowering::None || text.size() > longestCode)
        return result;
    const auto isCapital = [](char c) { return c >= 'A' && c <= 'Z'; };
    for (const ExpressionToken& token : tokenizeCode(text)) {
        if (lowering == Lowering::Capitals ? !std::ranges::all_of(token.text, isCapital)
                                           : std::ranges::none_of(token.text, isCapital))
            continue;
        const std::string word = lowercase(token.text);
        if (std::ranges::count(keywords, word) + std::ranges::count(expressionWords(), word) > 0 &&
            word.size() == token.text.size())
            result.replace(token.offset, word.size(), word);
    }
    return result;
}

/// From `line 3, column 8: ...`.
std::pair<int, int> placeOf(const Error& error) {
    std::pair<int, int> place;
    std::string word;
    std::istringstream{error.message} >> word >> place.first >> word >> word >> place.second;
    return place;
}

} // namespace

Result<void> readInAnyCase(std::string_view text, std::span<const std::string_view> keywords,
                           const std::function<void(std::string_view)>& read) {
    std::optional<Error> furthest;
    std::string tried;
    for (const Lowering lowering : {Lowering::None, Lowering::Capitals, Lowering::All}) {
        if (std::string next = lowered(text, keywords, lowering); !furthest || next != tried)
            tried = std::move(next);
        else
            continue;
        try {
            read(tried);
            return {};
        } catch (const TextFault& fault) {
            if (!furthest || placeOf(fault.error) > placeOf(*furthest))
                furthest = fault.error;
        }
    }
    if (text.size() > longestCode)
        return tl::make_unexpected(std::move(*furthest));
    // What is blamed may be the left side of a sign that opens the next line.
    const auto line = static_cast<std::size_t>(placeOf(*furthest).first);
    return tl::make_unexpected(
        foreignSignAmong(tokenizeCode(text), line, line + 1).value_or(*furthest));
}

} // namespace fermata
