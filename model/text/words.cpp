#include "model/text/words.h"

#include "model/text/letters.h"
#include "model/text/names.h"

#include <algorithm>
#include <charconv>
#include <optional>

namespace fermata {
namespace {

constexpr std::string_view escapeLetters = "\"\\nrt";
constexpr std::string_view escapedCharacters = "\"\\\n\r\t";

bool isControl(char c) {
    return static_cast<unsigned char>(c) < ' ' || c == '\x7F';
}

/// Takes what follows a backslash off `text`, if it is an escape.
std::optional<char> takeEscape(std::string_view& text) {
    if (text.empty())
        return std::nullopt;
    if (const auto known = escapeLetters.find(text.front()); known != std::string_view::npos) {
        text.remove_prefix(1);
        return escapedCharacters[known];
    }
    unsigned char byte = 0;
    if (text.front() != 'x' || text.size() < 3 ||
        std::from_chars(text.data() + 1, text.data() + 3, byte, 16).ptr != text.data() + 3)
        return std::nullopt;
    text.remove_prefix(3);
    return static_cast<char>(byte);
}

std::string_view firstWord(std::string_view text) {
    return {text.begin(), std::ranges::find_if(text, isBlank)};
}

} // namespace

WordReader::WordReader(std::string_view line) : rest_(trimmed(line)) {}

Result<Token> WordReader::next() {
    Token token{.quoted = rest_.starts_with('"')};
    if (token.quoted) {
        auto text = takeQuoted();
        if (!text)
            return tl::make_unexpected(text.error());
        if (!rest_.empty() && !isBlank(rest_.front()))
            return failure("a space must follow the closing quote of " + inQuotes(*text));
        token.text = std::move(*text);
    } else {
        token.text = firstWord(rest_);
        rest_.remove_prefix(token.text.size());
    }
    if (token.text.find('\0') != std::string::npos)
        return failure(inQuotes(token.text) + " holds a zero byte");
    rest_ = trimmed(rest_);
    return token;
}

std::string WordReader::label() {
    WordReader ahead = *this;
    std::string name;
    if (rest_.starts_with('"')) {
        name = ahead.takeQuoted().value_or("");
    } else if (!rest_.starts_with('/')) {
        const std::string_view word = firstWord(rest_);
        name = word.substr(0, word.find(':'));
        ahead.rest_.remove_prefix(name.size());
    }
    if (name.empty() || !ahead.rest_.starts_with(':'))
        return {};
    rest_ = trimmed(ahead.rest_.substr(1));
    return name;
}

Result<std::string> WordReader::takeQuoted() {
    std::string text;
    for (rest_.remove_prefix(1); !rest_.empty();) {
        const char c = rest_.front();
        rest_.remove_prefix(1);
        if (c == '"')
            return text;
        // A backslash that starts no escape stands for itself, as in a Windows path.
        text += c == '\\' ? takeEscape(rest_).value_or('\\') : c;
    }
    return failure("the quote before " + inQuotes(text) + " is never closed");
}

bool needsQuotes(std::string_view text) {
    if (text.empty())
        return true;
    for (std::size_t length = 0; !text.empty(); text.remove_prefix(length)) {
        length = characterLength(text);
        if (length == 0 || isControl(text.front()) || text.front() == ' ' || text.front() == '"')
            return true;
    }
    return false;
}

std::string quotedWord(std::string_view text) {
    std::string word = "\"";
    while (!text.empty()) {
        const std::size_t length = characterLength(text);
        if (const auto known = escapedCharacters.find(text.front());
            known != std::string_view::npos)
            word.append({'\\', escapeLetters[known]});
        else if (length == 0 || isControl(text.front()))
            word.append("\\x").append(hexByte(static_cast<unsigned char>(text.front())));
        else
            word.append(text.substr(0, length));
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return word + '"';
}

} // namespace fermata
