#include "app/terminal/diagnostics.h"
#include "app/terminal/terminal_session.h"
#include "engine/core/inputs/control.h"
#include "model/file/score_file.h"
#include "tests/app/program.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/scratch_folder.h"

#include <QTest>

#include <atomic>
#include <mutex>
#include <thread>

namespace fermata::test {
namespace {

/// A note is held from the first cue until a second one, which never comes.
constexpr const char* heldNote = R"('guard': 0, 'objects': [
    {'id': 'one', 'kind': 'event', 'start': 0, 'trigger': '/pedal'},
    {'id': 'drone', 'kind': 'texture', 'start': 0, 'duration': 30, 'range': [1, null], 'on_start': 'note_on 1 60 90'},
    {'id': 'last', 'kind': 'event', 'start': 30, 'trigger': '/never'}],
    'relations': [['one', 'meets', 'drone'], ['drone', 'meets', 'last']])";

/// A session that records, on streams of the test's own. Its user presses the pedal until the note
/// sounds.
class SessionFixture {
public:
    SessionFixture() {
        player.connect({},
                       {{Protocol::Osc, peer.address().toStdString()}, {Protocol::Midi, "/midi"}});
    }

    int play() {
        session.recordTo(TakeRecorder::open(folder.path("piece.take").toStdString(), {}).value());
        player.play(Performance::prepare(score, {}).value());
        session.follow(player);
        return session.finish();
    }

    QString errors() {
        const std::scoped_lock lock{mutex_};
        return QString::fromStdString(errors_);
    }

    /// Each is called while the note sounds: on the session's thread, and on the trace's.
    std::function<std::vector<std::string>()> whenReading = [] {
        return std::vector<std::string>{};
    };
    std::function<void()> whenWriting = [] {};

    const Score score = readScore(scoreText(heldNote).toStdString()).value().score;
    ScratchFolder folder;
    OscPeer peer;
    Player player;

private:
    std::vector<std::string> read(Millis timeout) {
        std::this_thread::sleep_for(timeout);
        return isSounding_ ? whenReading() : std::vector<std::string>{"/pedal"};
    }

    std::error_code writeTrace(std::string_view text) {
        if (text.find("note_on") != std::string_view::npos) {
            isSounding_ = true;
            whenWriting();
        }
        return {};
    }

    std::error_code writeErrors(std::string_view text) {
        const std::scoped_lock lock{mutex_};
        errors_ += text;
        return {};
    }

    std::atomic<bool> isSounding_ = false;
    std::mutex mutex_;
    std::string errors_;

public:
    app::TerminalSession session{{[this](Millis timeout) { return read(timeout); },
                                  [this](std::string_view text) { return writeTrace(text); },
                                  [this](std::string_view text) { return writeErrors(text); }}};
};

const QStringList noteOnAndOff{"/midi/note_on 1 60 90", "/midi/note_off 1 60 0"};

} // namespace

class TerminalFailureTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aPerformanceThatIsMerelyStoppedSucceeds() {
        SessionFixture fixture;
        fixture.whenReading = [] { return std::vector<std::string>{"stop"}; };
        QCOMPARE(fixture.play(), app::success);
        QCOMPARE(fixture.errors(), "");
    }

    void anExceptionEndsTheNotesAndKeepsTheTake_data() {
        QTest::addColumn<bool>("isOnMainThread");
        QTest::newRow("main thread") << true;
        QTest::newRow("writing thread") << false;
    }

    void anExceptionEndsTheNotesAndKeepsTheTake() {
        QFETCH(bool, isOnMainThread);
        SessionFixture fixture;
        if (isOnMainThread)
            fixture.whenReading = []() -> std::vector<std::string> {
                throw std::logic_error{"broken"};
            };
        else
            fixture.whenWriting = [] { throw std::logic_error{"broken"}; };
        QCOMPARE(fixture.play(), app::fault);
        QCOMPARE(fixture.errors(),
                 "fermata: an internal error stopped the performance: broken. The "
                 "take is kept, and --resume goes on from it\n");
        QVERIFY(fixture.peer.receives(noteOnAndOff.back()));
        QCOMPARE(fixture.peer.messages(), noteOnAndOff);
        const QByteArray take = fixture.folder.read("piece.take");
        QVERIFY(take.contains(" /pedal\n") && take.contains(" /fermata/stop\n"));
    }

    void aFailureOfTheEngineIsPrintedAndIsAFault() {
        SessionFixture fixture;
        fixture.whenReading = [&] {
            fixture.session.handle(Status{.finished = true, .failure = "the engine broke"});
            return std::vector<std::string>{};
        };
        QCOMPARE(fixture.play(), app::fault);
        QVERIFY(fixture.errors().contains("stopped the performance: the engine broke"));
        QVERIFY(fixture.folder.read("piece.take").contains(" /pedal\n"));
    }

    void standingByEndsWithAFailure() {
        SessionFixture fixture;
        fixture.whenReading = []() -> std::vector<std::string> { throw std::bad_alloc{}; };
        fixture.player.submit(control::resume());
        fixture.session.standBy(fixture.player, fixture.score, {});
        QCOMPARE(fixture.session.finish(), app::fault);
        QVERIFY(fixture.errors().endsWith("stopped the performance: there is not enough memory\n"));
        QVERIFY(fixture.peer.receives(noteOnAndOff.back()));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::TerminalFailureTest)
#include "terminal_failure_test.moc"
