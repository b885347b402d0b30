#pragma once

#include <string>
#include <string_view>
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

} // namespace fermata
