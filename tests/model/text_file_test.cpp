#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "tests/model/scratch_folder.h"
#include "tests/model/wording.h"

#include <QScopeGuard>
#include <QStringEncoder>
#include <QTest>

#include <sys/resource.h>

#include <csignal>

using namespace fermata;
using namespace fermata::test;

namespace {

namespace fs = std::filesystem;

} // namespace

class TextFileTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void decodesEveryUnicodeForm() {
        const QString text = "{\"é夜🎹\"\r\n1\r2\n";
        for (const auto encoding :
             {QStringEncoder::Utf8, QStringEncoder::Utf16LE, QStringEncoder::Utf16BE})
            for (const auto mark :
                 {QStringEncoder::Flag::Default, QStringEncoder::Flag::WriteBom}) {
                const QByteArray bytes = QStringEncoder{encoding, mark}(text);
                const DecodedText decoded = decodeText(bytes.toStdString()).value();
                QCOMPARE(shown(decoded.text), "{\"é夜🎹\"\n1\n2\n");
                QVERIFY(!decoded.guess);
            }
    }

    void saysWhenItGuessesWindows1252() {
        const auto loaded =
            readScore("{\"fermata\": 1, \"title\": \"\xC9t\xE9 \x80\x9F\", \"objects\": []}");
        QCOMPARE(shown(loaded.value().score.title), "Été €Ÿ");
        QVERIFY(shown(loaded->warnings.at(0)).contains("Windows-1252"));
    }

    void opensAndSavesAnyPath() {
        const ScratchFolder folder;
        fs::create_directory(folder.file("Études"));
        const Score score{.title = "Nocturne"};
        QCOMPARE(complaintOf(saveScore(score, folder.file("Études/夜 1.fermata"))), "(accepted)");
        QVERIFY(loadScore(folder.file("Études/夜 1.fermata")).value().score == score);
    }

    void namesTheFileThatCannotBeRead() {
        const ScratchFolder folder;
        QCOMPARE(complaintOf(loadScore(folder.file("夜"))),
                 folder.path("夜: cannot be read: No such file or directory"));
        QVERIFY(complaintOf(loadScore(folder.file("."))).endsWith("it is a folder"));
        folder.write("bad", "{");
        QVERIFY(complaintOf(loadScore(folder.file("bad"))).startsWith(folder.path("bad: line 1")));
        fs::resize_file(folder.file("bad"), largestFile + 1);
        QVERIFY(complaintOf(loadScore(folder.file("bad"))).endsWith("limit of 64 MB"));
    }

    void aFullDiskLeavesTheOldFile() {
        const ScratchFolder folder;
        folder.write("piece", "old");
        const auto saveWithRoomFor = [&](rlim_t bytes, const std::string& text) {
            rlimit before{};
            getrlimit(RLIMIT_FSIZE, &before);
            const auto restore = qScopeGuard([&] { setrlimit(RLIMIT_FSIZE, &before); });
            const rlimit small{bytes, before.rlim_max};
            std::signal(SIGXFSZ, SIG_IGN);
            setrlimit(RLIMIT_FSIZE, &small);
            return replaceFile(folder.file("piece"), text);
        };
        for (const std::size_t size : {100U, 100'000U}) { // Within the write buffer, and beyond it.
            QVERIFY(complaintOf(saveWithRoomFor(10, std::string(size, 'x')))
                        .contains("piece: cannot be written"));
            QCOMPARE(folder.read("piece"), "old");
            QCOMPARE(folder.entries(), QStringList{"piece"});
        }
    }

    void refusesWhatIsReadOnlyOrNowhere() {
        const ScratchFolder folder;
        folder.write("piece", "old");
        fs::permissions(folder.file("piece"), fs::perms::owner_read);
        QVERIFY(complaintOf(replaceFile(folder.file("piece"), "new")).endsWith("read-only"));
        QCOMPARE(folder.read("piece"), "old");
        QVERIFY(complaintOf(replaceFile(folder.file("no/piece"), "new")).contains("No such file"));
    }

    void keepsLinksAndPermissions() {
        const ScratchFolder folder;
        const auto mode = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read;
        folder.write("piece", "old");
        fs::permissions(folder.file("piece"), mode);
        fs::create_symlink("piece", folder.file("link"));
        QVERIFY(replaceFile(folder.file("link"), "new"));
        QVERIFY(fs::is_symlink(folder.file("link")));
        QCOMPARE(folder.read("piece"), "new");
        QVERIFY(fs::status(folder.file("piece")).permissions() == mode);
    }
};

QTEST_GUILESS_MAIN(TextFileTest)
#include "text_file_test.moc"
