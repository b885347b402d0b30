#include "model/file/text_file.h"
#include "model/text/letters.h"

#include <QStringDecoder>

namespace fermata {
namespace {

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

bool isUtf8(std::string_view bytes) {
    for (std::size_t length = 0; !bytes.empty(); bytes.remove_prefix(length))
        if (length = bytes.front() & 0x80 ? characterLength(bytes) : 1; length == 0)
            return false;
    return true;
}

/// UTF-16 or UTF-32, told by its mark or by the zero byte in a first character that is ASCII.
std::optional<QStringConverter::Encoding> wideEncoding(std::string_view bytes) {
    const auto marked = QStringConverter::encodingForData(bytes);
    if (marked && *marked != QStringConverter::Utf8)
        return marked;
    if (bytes.size() < 2 || (bytes[0] == '\0') == (bytes[1] == '\0'))
        return std::nullopt;
    return bytes[0] == '\0' ? QStringConverter::Utf16BE : QStringConverter::Utf16LE;
}

std::string fromWindows1252(std::string_view bytes) {
    // The code page is Latin-1 but for the bytes from 80 to 9F.
    constexpr std::u16string_view differences = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F"
                                                u"\u0090‘’“”•–—˜™š›œ\u009DžŸ";
    QString text = QString::fromLatin1(bytes.data(), std::ssize(bytes));
    for (QChar& c : text)
        if (c.unicode() >= 0x80 && c.unicode() < 0xA0)
            c = differences[c.unicode() - 0x80U];
    return text.toStdString();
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

Result<DecodedText> decodeText(std::string_view bytes) {
    if (bytes.size() > largestFile)
        return failure("the file is larger than the limit of 64 MB");

    DecodedText decoded;
    if (const auto encoding = wideEncoding(bytes)) {
        QStringDecoder decoder{*encoding, QStringConverter::Flag::Stateless};
        decoded.text = QString{decoder.decode(QByteArrayView{bytes})}.toStdString();
        if (decoder.hasError())
            return failure("the file starts as UTF-16 or UTF-32 text, but is damaged");
    } else {
        while (bytes.starts_with(utf8Mark))
            bytes.remove_prefix(utf8Mark.size());
        decoded.isGuess = !isUtf8(bytes);
        decoded.text = decoded.isGuess ? fromWindows1252(bytes) : std::string{bytes};
    }
    if (decoded.text.find('\0') != std::string::npos)
        return failure("this is not a text file: it holds zero bytes");
    decoded.text = withPlainLineEnds(std::move(decoded.text));
    return decoded;
}

} // namespace fermata
