// The model does without Qt, so Qt can be an independent check of how it reads Unicode.

#include "model/file/text_file.h"
#include "model/text/names.h"
#include "model/text/unicode.h"
#include "tests/model/seeded_random.h"
#include "tests/model/wording.h"

#include <QStringDecoder>
#include <QTest>

using namespace fermata;
using namespace fermata::test;

namespace {

constexpr unsigned seeds = 5000;

bool isIdentifierForQt(std::string_view text) {
    const auto characters = shown(text).toUcs4();
    const auto isLetter = [](char32_t c) { return c == '_' || QChar::isLetter(c); };
    return !characters.empty() && isLetter(characters.front()) &&
           std::ranges::all_of(characters, [&](char32_t c) {
               return isLetter(c) || QChar::isDigit(c) || QChar::isMark(c);
           });
}

/// Letters, marks and digits, with stray, overlong and unfinished sequences among them.
std::string randomUtf8(SeededRandom& random) {
    constexpr std::array pieces{"a",
                                "_",
                                "7",
                                "é",
                                "夜",
                                "ि",
                                "٣",
                                "𐐀",
                                "🎹",
                                "—",
                                "\xEF\xBB\xBF",
                                "\xE9",
                                "\x80",
                                "\xC0\x80",
                                "\xED\xA0\x80",
                                "\xF4\x90\x80\x80",
                                "\xF0\x9F"};
    std::string text;
    for (int count = random.between(0, 4); count > 0; --count)
        text += random.pick(pieces);
    return text;
}

/// Text that starts with a mark or with ASCII. It may have lone surrogates, and be cut short.
std::string randomWide(SeededRandom& random, int unitBytes, bool isBigEndian) {
    constexpr std::array<char32_t, 10> units{'a',    '\n',   0xE9,   0x591C, 0xFEFF,
                                             0xFFFE, 0xD83C, 0xDBFF, 0xDFB9, 0xDC00};
    std::u32string text{unitBytes == 4 || random.oneIn(2) ? U"\uFEFF{" : U"{"};
    for (int count = random.between(0, 6); count > 0; --count)
        text +=
            unitBytes == 4 && random.oneIn(4) ? random.between(1, 0x10FFFF) : random.pick(units);
    std::string bytes;
    for (const char32_t unit : text)
        for (int i = 0; i < unitBytes; ++i)
            bytes += static_cast<char>(unit >> 8 * (isBigEndian ? unitBytes - 1 - i : i));
    return bytes.append(random.oneIn(4) ? random.between(1, unitBytes - 1) : 0, 'x');
}

} // namespace

class UnicodeTwinTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyCharacterIsClassedAndEncodedAlike() {
        for (char32_t c = 1; c <= QChar::LastValidCodePoint; ++c) {
            // The two may know different versions of Unicode.
            if (QChar::category(c) == QChar::Other_NotAssigned || QChar::isSurrogate(c) ||
                QChar::unicodeVersion(c) > QChar::Unicode_14_0)
                continue;
            std::string text = "x";
            appendCharacter(text, c);
            if (isUnicodeLetter(c) != QChar::isLetter(c) ||
                isUnicodeDigit(c) != QChar::isDigit(c) || isUnicodeMark(c) != QChar::isMark(c) ||
                shown(text).toStdU32String() != std::u32string{U'x', c})
                QFAIL(qPrintable("U+" + QString::number(c, 16)));
        }
    }

    void idsAndFileNamesAreReadAlike() {
        int ids = 0;
        for (unsigned seed = 0; seed < seeds; ++seed) {
            SeededRandom random{seed};
            const std::string text = randomUtf8(random);
            const QByteArray label = QByteArray::fromStdString(text).toHex(' ');
            QVERIFY2(isIdentifier(text) == isIdentifierForQt(text), label);
            QVERIFY2(inFile("./" + text, "") == shown("./" + text + ": ").toStdString(), label);
            ids += isIdentifier(text) ? 1 : 0;
        }
        QVERIFY(ids > 100);
    }

    void wideTextIsDecodedAlike() {
        constexpr std::array encodings{QStringDecoder::Utf16LE, QStringDecoder::Utf16BE,
                                       QStringDecoder::Utf32LE, QStringDecoder::Utf32BE};
        for (unsigned seed = 0; seed < seeds; ++seed) {
            SeededRandom random{seed};
            const std::string bytes = randomWide(random, seed % 4 < 2 ? 2 : 4, seed % 2 == 1);
            QStringDecoder decoder{encodings.at(seed % 4), QStringDecoder::Flag::Stateless};
            const QString expected = decoder.decode(QByteArrayView{bytes});
            QVERIFY2(decodeText(bytes).value().text == expected.toStdString(),
                     QByteArray::fromStdString(bytes).toHex(' '));
        }
    }
};

QTEST_GUILESS_MAIN(UnicodeTwinTest)
#include "unicode_twin_test.moc"
