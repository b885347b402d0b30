#include "model/text/unicode.h"

#include <utf8proc.h>

#include <array>

namespace fermata {
namespace {

bool isInCategories(char32_t character, utf8proc_category_t first, utf8proc_category_t last) {
    const utf8proc_category_t category =
        utf8proc_category(static_cast<utf8proc_int32_t>(character));
    return category >= first && category <= last;
}

} // namespace

std::u32string charactersOf(std::string_view text) {
    std::u32string characters;
    while (!text.empty()) {
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t length = utf8proc_iterate(
            reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
        characters += length > 0 ? static_cast<char32_t>(code) : replacementCharacter;
        text.remove_prefix(length > 0 ? static_cast<std::size_t>(length) : 1);
    }
    return characters;
}

void appendCharacter(std::string& text, char32_t character) {
    const auto code = static_cast<utf8proc_int32_t>(character);
    std::array<utf8proc_uint8_t, 4> bytes{};
    const utf8proc_ssize_t length =
        utf8proc_encode_char(utf8proc_codepoint_valid(code) ? code : '?', bytes.data());
    text.append(reinterpret_cast<const char*>(bytes.data()), static_cast<std::size_t>(length));
}

bool isUnicodeLetter(char32_t character) {
    return isInCategories(character, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO);
}

bool isUnicodeDigit(char32_t character) {
    return isInCategories(character, UTF8PROC_CATEGORY_ND, UTF8PROC_CATEGORY_ND);
}

bool isUnicodeMark(char32_t character) {
    return isInCategories(character, UTF8PROC_CATEGORY_MN, UTF8PROC_CATEGORY_ME);
}

} // namespace fermata
