#include "model/file/text_file.h"
#include "model/text/letters.h"
#include "model/text/unicode.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

/// How many bytes at the start of `bytes` are valid UTF-8.
std::size_t utf8Length(std::string_view bytes) {
    std::size_t total = 0;
    for (std::size_t length = 1; total < bytes.size() && length > 0; total += length)
        length = bytes[total] & 0x80 ? characterLength(bytes.substr(total)) : 1;
    return total;
}

/// UTF-16 or UTF-32.
struct WideEncoding {
    std::size_t unitBytes = 2;
    bool isBigEndian = false;

    char32_t firstUnitOf(std::string_view bytes) const {
        char32_t unit = 0;
        for (std::size_t i = 0; i < unitBytes; ++i)
            unit =
                unit << 8U | static_cast<unsigned char>(bytes[isBigEndian ? i : unitBytes - 1 - i]);
        return unit;
    }
    bool marks(std::string_view bytes) const {
        return bytes.size() >= unitBytes && firstUnitOf(bytes) == byteOrderMark;
    }
};

/// Tells it by its mark or, for UTF-16, by the zero byte in a first character that is ASCII.
std::optional<WideEncoding> wideEncodingOf(std::string_view bytes) {
    // The little-endian mark of UTF-32 starts with that of UTF-16, so it is tried first.
    for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}})
        if (encoding.marks(bytes))
            return encoding;
    if (bytes.size() < 2 || (bytes[0] == '\0') == (bytes[1] == '\0'))
        return std::nullopt;
    return WideEncoding{2, bytes[0] == '\0'};
}

/// A unit that is no character becomes `?`, and one that is cut short the replacement character.
std::string fromWide(std::string_view bytes, WideEncoding encoding) {
    constexpr char32_t highSurrogates = 0xD800;
    constexpr char32_t lowSurrogates = 0xDC00;
    constexpr char32_t surrogatesOfAKind = 0x400;
    const auto nextIsAmong = [&](char32_t first) {
        return bytes.size() >= encoding.unitBytes &&
               encoding.firstUnitOf(bytes) - first < surrogatesOfAKind;
    };
    const auto take = [&] {
        const char32_t unit = encoding.firstUnitOf(bytes);
        bytes.remove_prefix(encoding.unitBytes);
        return unit;
    };
    if (encoding.marks(bytes))
        take();
    std::string text;
    while (bytes.size() >= encoding.unitBytes) {
        const bool opensPair = nextIsAmong(highSurrogates);
        char32_t character = take();
        if (opensPair && nextIsAmong(lowSurrogates))
            character = 0x10000 + (character - highSurrogates) * surrogatesOfAKind +
                        (take() - lowSurrogates);
        appendCharacter(text, character);
    }
    if (!bytes.empty())
        appendCharacter(text, replacementCharacter);
    return text;
}

char32_t fromWindows1252(char byte) {
    // The code page is Latin-1 but for the bytes from 80 to 9F.
    constexpr std::u16string_view differences = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F"
                                                u"\u0090‘’“”•–—˜™š›œ\u009DžŸ";
    const char16_t code = static_cast<unsigned char>(byte);
    return code < 0xA0 ? differences[code - 0x80U] : code;
}

/// Keeps all that is valid UTF-8, so that one stray byte does not spoil every accent.
DecodedText fromMostlyUtf8(std::string_view bytes) {
    DecodedText decoded;
    for (;;) {
        const std::size_t valid = utf8Length(bytes);
        decoded.text += bytes.substr(0, valid);
        if (valid == bytes.size())
            return decoded;
        if (!decoded.guess)
            decoded.guess = "line " + std::to_string(std::ranges::count(decoded.text, '\n') + 1) +
                            " is not UTF-8, and was read as Windows-1252";
        appendCharacter(decoded.text, fromWindows1252(bytes[valid]));
        bytes.remove_prefix(valid + 1);
    }
}

std::string withPlainLineEnds(std::string text) {
    if (text.find('\r') == std::string::npos)
        return text;
    std::size_t length = 0;
    char previous = '\0';
    for (const char c : text) {
        if (c != '\n' || previous != '\r')
            text[length++] = c == '\r' ? '\n' : c;
        previous = c;
    }
    text.resize(length);
    return text;
}

} // namespace

Error DecodedText::withGuess(const Error& error) const {
    return guess ? Error{error.message + " (" + *guess + ")"} : error;
}

Result<DecodedText> decodeText(std::string_view bytes) {
    if (bytes.size() > largestFile)
        return failure("the file is larger than the limit of 64 MB");

    DecodedText decoded;
    if (const auto encoding = wideEncodingOf(bytes)) {
        decoded.text = fromWide(bytes, *encoding);
    } else {
        while (bytes.starts_with(utf8Mark))
            bytes.remove_prefix(utf8Mark.size());
        decoded = fromMostlyUtf8(bytes);
    }
    if (decoded.text.find('\0') != std::string::npos)
        return failure("this is not a text file: it holds zero bytes");
    decoded.text = withPlainLineEnds(std::move(decoded.text));
    return decoded;
}

} // namespace fermata
