#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "tests/model/scratch_folder.h"
#include "tests/model/wording.h"

#include <QScopeGuard>
#include <QStringEncoder>
#include <QTest>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

using namespace fermata;
using namespace fermata::test;

namespace {

namespace fs = std::filesystem;

/// Hidden ones too.
std::ptrdiff_t filesIn(const ScratchFolder& folder) {
    return std::distance(fs::directory_iterator{folder.file(".")}, {});
}

std::string readFromStart(int descriptor) {
    std::string bytes(100, '\0');
    bytes.resize(std::max<ssize_t>(read(descriptor, bytes.data(), bytes.size()), 0));
    return bytes;
}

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
        for (const std::size_t size : {100U, 100'000U}) {
            QVERIFY(complaintOf(saveWithRoomFor(10, std::string(size, 'x')))
                        .contains("piece: cannot be written"));
            QCOMPARE(folder.read("piece"), "old");
            QCOMPARE(filesIn(folder), 1);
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

    void followsAChainOfLinksToAFileThatIsNotThereYet() {
        const ScratchFolder folder;
        fs::create_directory(folder.file("inner"));
        fs::create_symlink("inner/second", folder.file("first"));
        fs::create_symlink("../piece", folder.file("inner/second"));
        QVERIFY(replaceFile(folder.file("first"), "new"));
        QVERIFY(fs::is_symlink(folder.file("first")) &&
                fs::is_symlink(folder.file("inner/second")));
        QCOMPARE(folder.read("piece"), "new");
    }

    void theUmaskAppliesOnlyToNewFiles() {
        const ScratchFolder folder;
        const auto restore = qScopeGuard([before = umask(027)] { umask(before); });
        QVERIFY(replaceFile(folder.file("piece"), "first"));
        QVERIFY(fs::status(folder.file("piece")).permissions() == fs::perms{0640});
        fs::permissions(folder.file("piece"), fs::perms{0766});
        QVERIFY(replaceFile(folder.file("piece"), "second"));
        QVERIFY(fs::status(folder.file("piece")).permissions() == fs::perms{0766});
    }

    void writesIntoAPipe() {
        const ScratchFolder folder;
        QCOMPARE(mkfifo(folder.file("pipe").c_str(), 0600), 0);
        const int reader = open(folder.file("pipe").c_str(), O_RDONLY | O_NONBLOCK);
        const auto closing = qScopeGuard([&] { close(reader); });
        QVERIFY(replaceFile(folder.file("pipe"), "through"));
        QVERIFY(fs::is_fifo(folder.file("pipe")));
        QCOMPARE(shown(readFromStart(reader)), "through");
    }

    void theOldFileStaysUntilTheNewOneIsWhole() {
        const ScratchFolder folder;
        folder.write("piece", "old");
        QByteArray meanwhile;
        const auto cancelled = replaceFileWith(folder.file("piece"), [&](const Append& append) {
            append("half");
            meanwhile = folder.read("piece");
            return Result<void>{failure("cancelled")};
        });
        QCOMPARE(complaintOf(cancelled), "cancelled");
        QCOMPARE(meanwhile, "old");
        QCOMPARE(folder.read("piece"), "old");
        QCOMPARE(filesIn(folder), 1);
    }

    void aFailedRenameLeavesNoTemporaryFile() {
        const ScratchFolder folder;
        QVERIFY(complaintOf(replaceFile(folder.file(QString(300, 'x')), "new"))
                    .endsWith("cannot be written: File name too long"));
        QCOMPARE(filesIn(folder), 0);
        QVERIFY(replaceFile(folder.file(QString(255, 'x')), "new"));
    }

    void aNameThatIsNotUtf8IsOpenedAndShown() {
        const ScratchFolder folder;
        const fs::path path = folder.file("caf") += "\xE9";
        QCOMPARE(complaintOf(readFile(path)),
                 folder.path("caf\uFFFD: cannot be read: No such file or directory"));
        QVERIFY(replaceFile(path, "new") && fs::exists(path));
        QCOMPARE(shown(readFile(path).value()), "new");
    }
};

QTEST_GUILESS_MAIN(TextFileTest)
#include "text_file_test.moc"
