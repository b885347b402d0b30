#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace fermata {

/// Whether `text` is letters of any script, digits and `_`, not starting with a digit.
bool isIdentifier(std::string_view text);

/// ` (did you mean "duration"?)` for the known name nearest to `word`, or "" if none is near.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& known);

/// `text` in double quotes for an error message, shortened if it is long.
std::string inQuotes(std::string_view text);

/// "a", "a and b", "a, b and c".
std::string listInWords(const std::vector<std::string>& items);

/// "1 message", "3 messages".
std::string countInWords(std::size_t count, std::string_view noun);

/// The texts that `write` gives for `items`, with `separator` between them.
template <class Items, class Write>
std::string joined(const Items& items, Write write, std::string_view separator) {
    std::string text;
    std::string_view between;
    for (const auto& item : items)
        text.append(std::exchange(between, separator)).append(std::invoke(write, item));
    return text;
}

inline std::string joined(const std::vector<std::string>& texts, std::string_view separator) {
    return joined(texts, std::identity{}, separator);
}

} // namespace fermata
