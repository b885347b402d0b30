#include "model/text/names.h"

#include "model/text/letters.h"
#include "model/text/unicode.h"

#include <algorithm>
#include <numeric>

namespace fermata {
namespace {

constexpr std::size_t longestQuoted = 60;

bool isAsciiLetter(char c) {
    return (smallLetter(c) >= 'a' && smallLetter(c) <= 'z') || c == '_';
}

/// Counts insertions, deletions, changes and swaps of neighbours, ignoring case.
std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> older(b.size() + 1);
    std::vector<std::size_t> above(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (std::size_t i = 1; i <= a.size(); ++i) {
        older.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t change = smallLetter(a[i - 1]) == smallLetter(b[j - 1]) ? 0 : 1;
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], older[j - 2] + 1);
        }
    }
    return row.back();
}

} // namespace

bool isIdentifier(std::string_view text) {
    if (text.empty())
        return false;
    if (std::ranges::all_of(text, [](char c) { return isAsciiLetter(c) || isDigit(c); }))
        return isAsciiLetter(text.front());

    std::u32string characters = charactersOf(text);
    if (characters.starts_with(byteOrderMark)) // It is invisible, and comes with pasted text.
        characters.erase(0, 1);
    const auto isLetter = [](char32_t c) { return c == '_' || isUnicodeLetter(c); };
    // Many scripts write vowels and accents as marks that follow a letter.
    const auto mayFollow = [&](char32_t c) {
        return isLetter(c) || isUnicodeDigit(c) || isUnicodeMark(c);
    };
    return !characters.empty() && isLetter(characters.front()) &&
           std::ranges::all_of(characters, mayFollow);
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& known) {
    if (word.size() > longestQuoted)
        return {};
    std::string_view nearest;
    std::size_t least = std::max<std::size_t>(1, (word.size() + 1) / 3) + 1;
    for (const std::string_view name : known) {
        if (name == word || name.size() >= word.size() + least ||
            word.size() >= name.size() + least)
            continue;
        if (const std::size_t distance = editDistance(word, name); distance < least) {
            least = distance;
            nearest = name;
        }
    }
    return nearest.empty() ? std::string{} : " (did you mean " + inQuotes(nearest) + "?)";
}

std::string inQuotes(std::string_view text) {
    std::size_t length = std::min(text.size(), longestQuoted);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80)
        --length; // Never cut inside a UTF-8 character.
    std::string quoted = "\"";
    for (const char c : text.substr(0, length))
        quoted += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    return quoted + (length < text.size() ? "…\"" : "\"");
}

std::string listInWords(const std::vector<std::string>& items) {
    std::string list;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (i > 0)
            list += i + 1 == items.size() ? " and " : ", ";
        list += items[i];
    }
    return list;
}

std::string countInWords(std::size_t count, std::string_view noun) {
    return (std::to_string(count) + " ").append(noun).append(count == 1 ? "" : "s");
}

} // namespace fermata
