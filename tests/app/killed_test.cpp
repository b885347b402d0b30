#include "model/file/score_file.h"
#include "tests/app/folder_watch.h"
#include "tests/app/jack_fixtures.h"
#include "tests/app/readers.h"
#include "tests/engine/ports/eventually.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/scratch_folder.h"
#include "tests/model/shapes.h"

#include <QDir>
#include <QTest>

#include <csignal>

namespace fermata::test {
namespace {

/// A drone with a held note, under three cues.
constexpr const char* droneAndCues = R"('guard': 0, 'objects': [
    {'id': 'drone', 'kind': 'texture', 'start': 0, 'duration': 30, 'range': [1, null],
     'on_start': ['/drone on', 'program 1 19', 'note_on 1 60 90'], 'on_end': '/drone off'},
    {'id': 'one', 'kind': 'event', 'start': 10, 'trigger': '/pedal', 'on_start': ['/level 1', 'cc 1 7 50']},
    {'id': 'two', 'kind': 'event', 'start': 20, 'trigger': '/pedal', 'on_start': '/level 2'},
    {'id': 'last', 'kind': 'event', 'start': 30, 'trigger': '/pedal'}],
    'relations': [['one', 'before', 'two'], ['two', 'before', 'last'], ['drone', 'meets', 'last']])";

/// The ports and the take of one piece, through several runs of `play`.
struct PlayFixture {
    QStringList play(const QString& option) const {
        return {"play",         score,        "--osc-in", input,  "--osc-out",
                peer.address(), "--midi-out", "/midi",    option, take};
    }

    /// Waits until `fermata` has printed `line`, and the take says that the piece has got past it.
    /// The trace and the take are written by different threads, so either may come first.
    [[nodiscard]] bool hasRecorded(Program& fermata, const QString& line) const {
        if (!fermata.prints(line + '\n'))
            return false;
        const double time =
            fermata.output().section(" " + line + '\n', 0, 0).section('\n', -1).toDouble();
        return eventually([&] {
            const QString text = folder.read("piece.take");
            return text.section("# reached: ", -1).section('\n', 0, 0).toDouble() > time;
        });
    }

    ScratchFolder folder;
    QString score = folder.write("piece.fermata", scoreText(droneAndCues));
    QString take = folder.path("piece.take");
    OscPeer peer;
    QString input = freeAddress();
};

QStringList changesTo(const QString& file, FolderWatch& watch) {
    QStringList changes = watch.changes();
    changes.removeIf([&](const QString& change) { return change.section(' ', 1) != file; });
    return changes;
}

} // namespace

class KilledTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aKilledPerformanceGoesOnFromItsTake_data() {
        QTest::addColumn<int>("signal");
        QTest::addColumn<QString>("again");
        QTest::newRow("killed") << SIGKILL << "";
        QTest::newRow("stopped") << SIGTERM << "/drone on, ";
    }

    void aKilledPerformanceGoesOnFromItsTake() {
        QFETCH(int, signal);
        QFETCH(QString, again);
        PlayFixture fixture;
        Fermata first{fixture.play("--record")};
        QVERIFY(first.prints("armed one"));
        sendOsc(fixture.input, "/fermata/edit rename last finale");
        QVERIFY(first.prints("change -"));
        sendOsc(fixture.input, "/pedal");
        QVERIFY(fixture.hasRecorded(first, "armed two"));
        first.signal(signal);
        QCOMPARE(first.exitStatus(), signal == SIGKILL ? -1 : 0);
        const qsizetype before = fixture.peer.messages().size();

        Fermata second{fixture.play("--resume")};
        QVERIFY(second.prints("resumed -"));
        sendOsc(fixture.input, "/pedal");
        QVERIFY(second.prints("armed finale"));
        sendOsc(fixture.input, "/pedal");
        QCOMPARE(second.exitStatus(), 0);
        QCOMPARE(fixture.peer.messages().mid(before).join(", "),
                 again + "/midi/program 1 19, /midi/cc 1 7 50, /midi/note_off 1 60 0, "
                         "/midi/note_on 1 60 90, /level 2, /drone off, /midi/note_off 1 60 0");

        // The take is now that of both runs.
        const QString untilThen = first.output().section("armed two\n", 0, 0) + "armed two\n";
        QCOMPARE(fermataSays({"simulate", fixture.score, "--take", fixture.take}),
                 untilThen + second.output());
        Fermata third{fixture.play("--resume")};
        QCOMPARE(third.exitStatus(), 1);
        QVERIFY(third.errors().contains("piece.take: the piece has come to its end"));
    }

    void aPieceWithNoInputGoesOnFromWhereItHadGot() {
        PlayFixture fixture;
        fixture.folder.write("piece.fermata", scoreText(R"('objects': [
            {'id': 'early', 'kind': 'event', 'start': 100, 'on_start': '/early'},
            {'id': 'end', 'kind': 'event', 'start': 999, 'trigger': 'go'}])"));
        Fermata first{fixture.play("--record")};
        QVERIFY(fixture.hasRecorded(first, "send early /early"));
        first.signal(SIGKILL);
        QCOMPARE(first.exitStatus(), -1);
        Fermata second{fixture.play("--resume")};
        QVERIFY(second.prints("resumed -"));
        second.type("stop");
        QCOMPARE(second.exitStatus(), 0);
        QCOMPARE(fixture.peer.messages(), QStringList{"/early"});
    }

    void resumingKeepsTheOptionsAndSurvivesHalfALine() {
        PlayFixture fixture;
        const QByteArray text = "# played with: --speed 2\n# Monday\n5 /pedal\n9 cc 1";
        fixture.folder.write("piece.take", text);
        Fermata other{fixture.play("--resume") + QStringList{"--speed", "3"}};
        QCOMPARE(other.exitStatus(), 1);
        QVERIFY(other.errors().contains("it was played with --speed 2"));
        QCOMPARE(fixture.folder.read("piece.take"), text);

        Fermata same{fixture.play("--resume") + QStringList{"--speed", "2"}};
        QVERIFY(same.prints("resumed -"));
        same.type("go");
        QVERIFY(same.prints("trigger two"));
        QVERIFY(fixture.folder.read("piece.take").startsWith(text.chopped(6) + "# reached: "));
    }

    void aSaveThatIsKilledLeavesTheOldFileOrTheNew() {
        if (!FolderWatch::isSupported())
            QSKIP("changes to a folder cannot be observed here");
        const ScratchFolder folder;
        const QByteArray old =
            QByteArray::fromStdString(writeScore(scoreOfShape(Shape::Chain, 3000)));
        const QString path = folder.write("piece.fermata", old);
        const QStringList edit{"edit", path, "place b9 5000", "-o", path};
        FolderWatch whole{folder.path({})};
        fermataSays(edit);
        const QByteArray edited = folder.read("piece.fermata");
        QVERIFY(edited != old);
        // The file changes in a single step, so there is no moment at which a kill could tear it.
        QCOMPARE(changesTo("piece.fermata", whole), QStringList{"replaced piece.fermata"});

        // Two writes in a row may be reported as one, so only kinds of change are counted.
        QStringList steps = whole.changes();
        steps.removeDuplicates();
        for (qsizetype step = 1; step <= steps.size(); ++step) {
            folder.write("piece.fermata", old);
            FolderWatch watch{folder.path({})};
            Fermata fermata{edit};
            QVERIFY(watch.sees(step));
            fermata.signal(SIGKILL);
            fermata.exitStatus();
            QCOMPARE(folder.read("piece.fermata"),
                     changesTo("piece.fermata", watch).isEmpty() ? old : edited);
        }
    }

    void anEditorThatIsKilledLeavesACopyOfItsWork() {
        if (!FolderWatch::isSupported())
            QSKIP("changes to a folder cannot be observed here");
        const ScratchFolder home;
        const QString input = freeAddress();
        Score score = scoreOfShape(Shape::Chain, 300);
        score.inputs = {{.address = input.toStdString()}};
        const QByteArray old = QByteArray::fromStdString(writeScore(score));
        QProcessEnvironment environment;
        environment.insert("QT_QPA_PLATFORM", "offscreen");
        for (const char* name : {"XDG_DATA_HOME", "XDG_CONFIG_HOME"})
            environment.insert(name, home.path({}));
        Program editor{qEnvironmentVariable("FERMATA_BINARY"),
                       {home.write("piece.fermata", old)},
                       environment};

        const QString folder = home.path("fermata/recovery");
        const auto copy = [&] { return QDir{folder}.entryInfoList({"*.fermata"}).value(0); };
        const auto copyHas = [&](std::string_view id) {
            const auto loaded = loadScore(copy().filesystemFilePath());
            return loaded && loaded->score.page.find(id);
        };
        // It is sent until the editor listens. The repeats are refused.
        QVERIFY(eventually([&] {
            sendOsc(input, "/fermata/edit mkbox first 10");
            return copyHas("first");
        }));
        FolderWatch watch{folder};
        sendOsc(input, "/fermata/edit mkbox second 10");
        QVERIFY(eventually([&] { return copyHas("second"); }));
        QCOMPARE(changesTo(copy().fileName(), watch), QStringList{"replaced " + copy().fileName()});

        // It is killed as it begins to write the next copy.
        const qsizetype seen = watch.changes().size();
        sendOsc(input, "/fermata/edit mkbox third 10");
        QVERIFY(watch.sees(seen + 1));
        editor.signal(SIGKILL);
        QCOMPARE(editor.exitStatus(), -1);
        QCOMPARE(home.read("piece.fermata"), old);
        QVERIFY(copyHas("second"));
    }

    void thePieceOutlivesAKilledJackServerAndSoundsAgain() {
        PlayFixture fixture;
        std::optional<DummyJackServer> server{std::in_place, DummyJackServer::Mode::Asynchronous};
        QProcessEnvironment environment;
        environment.insert("FERMATA_AUDIO", "jack");
        Program fermata{qEnvironmentVariable("FERMATA_BINARY"), fixture.play("--record").first(6),
                        environment};
        QVERIFY(fermata.prints("armed one"));
        server->kill();
        server.reset();
        fermata.type("go");
        QVERIFY(fixture.peer.receives("/level 1"));
        QVERIFY(fermata.complains(R"(MIDI output "Fermata" is absent)"));

        server.emplace();
        QVERIFY(fermata.complains("is a virtual port on JACK, and sounds on the preview"));
        JackDevice synth{"Synth"};
        QVERIFY(synth.listenTo("Fermata-out:Fermata"));
        fermata.type("pause\nplay");
        QVERIFY(synth.receives("90 3c 5a"));
        fermata.type("stop");
        QCOMPARE(fermata.exitStatus(), 0);
    }

    void aFloodThatOverflowsIsCountedAndThePieceGoesOn() {
        PlayFixture fixture;
        Fermata fermata{fixture.play("--record").first(8)};
        QVERIFY(fermata.prints("armed one"));
        fermata.signal(SIGSTOP); // So that its socket must overflow.
        for (int count = 0; count < 600; ++count)
            sendPacket(fixture.input, QByteArray(40'000, count % 2 == 0 ? '/' : '\xFF'));
        fermata.signal(SIGCONT);
        QVERIFY(fermata.complains("that it had no room for"));
        QVERIFY(eventually([&] {
            for (int count = 0; count < 20; ++count)
                sendPacket(fixture.input, "\xFF");
            return fermata.errors().contains("more notices were not shown");
        }));
        // The socket drops a press that comes while it is still full.
        QVERIFY(eventually([&] {
            sendOsc(fixture.input, "/pedal");
            return fixture.peer.messages().contains("/level 1");
        }));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::KilledTest)
#include "killed_test.moc"
