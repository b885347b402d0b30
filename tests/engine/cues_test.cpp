#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"
#include "tests/model/shapes.h"

#include <QTest>

namespace fermata::test {
namespace {

/// Three cues in a row, all on `trigger`, each armed as soon as the last has fired.
Score cuesOn(const std::string& trigger) {
    const auto cue = [&](const std::string& id, const std::string& start) {
        return "{'id': '" + id + "', 'kind': 'event', 'start': " + start + ", 'trigger': '" +
               trigger + "'}";
    };
    return scoreOf("'objects': [" + cue("c1", "100") + "," + cue("c2", "200") + "," +
                   cue("c3", "300") +
                   "], 'relations': [['c1', 'before', 'c2'], ['c2', 'before', 'c3']]");
}

/// `first` is armed from 1000 to 2000, and `second` after it.
Score windowed(const std::string& keys = {}) {
    return scoreOf(R"('objects': [
        {'id': 'wait', 'kind': 'interval', 'start': 0, 'duration': 1500, 'range': [1000, 2000]},
        {'id': 'first', 'kind': 'event', 'start': 1500, 'trigger': '/p', 'on_start': ['/first'])" +
                   keys + R"(},
        {'id': 'box', 'kind': 'texture', 'start': 1500, 'duration': 100, 'on_start': ['/box']},
        {'id': 'second', 'kind': 'event', 'start': 3000, 'trigger': '/p'}],
        'relations': [['wait', 'starts', 'score'], ['wait', 'meets', 'first'], ['first', 'meets', 'box'], ['first', 'before', 'second']])");
}

Score twoBoxesOnOneKey() {
    return scoreOf(R"('objects': [
        {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 1000, 'on_start': ['cc 1 64 127'], 'on_end': ['/a 0'],
         'process': {'type': 'notes', 'notes': [[0, 5000, 60, 90, 1], [1000, 10, 61, 90, 1]]}},
        {'id': 'b', 'kind': 'texture', 'start': 100, 'duration': 1000, 'on_start': ['note_on 1 60 80']}])");
}

} // namespace

class CuesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachChangeOfALatchingSwitchIsOneStep() {
        const auto steps = [](std::string_view take) {
            return rehearse(cuesOn("cc * 64 latching"), take).about("trigger|ignored");
        };
        const QString all = "500 trigger c1; 900 trigger c2; 1300 trigger c3";
        QCOMPARE(steps("500 cc 1 64 127\n900 cc 1 64 0\n1300 cc 1 64 127"), all);
        QCOMPARE(steps("500 cc 1 64 0\n900 cc 1 64 64\n1100 cc 1 64 40\n1300 cc 1 64 0"), all);
        QCOMPARE(steps("500 cc 1 64 127\n505 cc 1 64 0\n510 cc 1 64 127\n"
                       "900 cc 1 64 0\n905 cc 1 64 127\n910 cc 1 64 0\n1300 cc 1 64 127"),
                 all);
    }

    void anOpenAddressHearsEveryPart() {
        QCOMPARE(rehearse(cuesOn("osc /pad/*"), "500 /pad/1\n700 /pod/2\n900 /pad/x 1")
                     .about("trigger|ignored"),
                 "500 trigger c1; 900 trigger c2");
    }

    void oneGestureIsOneStep_data() {
        QTest::addColumn<QString>("trigger");
        QTest::addColumn<QString>("take");
        QTest::newRow("pedal") << "cc * 64" << "500 cc 1 64 127\n900 cc 1 64 0";
        QTest::newRow("bounce") << "cc * 64"
                                << "500 cc 1 64 127\n507 cc 1 64 0\n515 cc 1 64 127\n900 cc 1 64 0";
        QTest::newRow("sweep") << "cc * 64"
                               << "300 cc 1 64 0\n400 cc 1 64 63\n500 cc 1 64 65\n600 cc 1 64 "
                                  "62\n700 cc 1 64 127\n900 cc 1 64 0";
        QTest::newRow("reversed") << "cc * 64 up"
                                  << "100 cc 1 64 127\n500 cc 1 64 0\n900 cc 1 64 127";
        QTest::newRow("button") << "/p" << "500 /p 1.0\n900 /p 0.0";
        QTest::newRow("key") << "note_on * 60" << "500 note_on 3 60 17\n900 note_on 3 60 0";
        QTest::newRow("arguments") << "/cue 3" << "100 /cue 2\n500 /cue 3.0\n900 /cue";
        QTest::newRow("go") << "go" << "100 /p\n500 go";
        QTest::newRow("remote go") << "/p" << "500 /fermata/go";
        QTest::newRow("click") << "/p" << "100 /fermata/fire c2\n500 /fermata/fire c1";
    }

    void oneGestureIsOneStep() {
        QFETCH(QString, trigger);
        QFETCH(QString, take);
        QCOMPARE(rehearse(cuesOn(trigger.toStdString()), take.toStdString())
                     .about("trigger|waiting")
                     .section(' ', 0, 2),
                 "500 trigger c1;");
        QCOMPARE(
            rehearse(cuesOn(trigger.toStdString()), take.toStdString()).about("start c2|start c3"),
            "");
    }

    void pedalsAreToldApartByChannel() {
        QCOMPARE(rehearse(cuesOn("cc * 64"), "100 cc 1 64 100\n200 cc 2 64 100\n300 cc 1 64 110")
                     .about("trigger"),
                 "100 trigger c1; 200 trigger c2");
    }

    void anEarlyOrLatePressNeverFiresALaterCue() {
        QCOMPARE(rehearse(windowed(), "999 /p\n2900 /p\n3000 /p").about("ignored|trigger|timeout"),
                 "999 ignored - /p; 2000 timeout first; 2900 ignored - /p; 3000 trigger second");
        QCOMPARE(rehearse(windowed(), "3001 /p").about("trigger"), "3001 trigger second");
    }

    void bothEndsOfAWindowCount() {
        QCOMPARE(rehearse(windowed(), "1000 /p").about("trigger|timeout"), "1000 trigger first");
        QCOMPARE(rehearse(windowed(), "2000 /p").about("trigger|timeout"), "2000 trigger first");
        QCOMPARE(rehearse(windowed(), "1234.5 /p").about("end box"), "1334.5 end box");
    }

    void anEarlyPressCanBeHeld() {
        QCOMPARE(rehearse(windowed(", 'early': 'hold'"), "10 /p").about("remembered|trigger"),
                 "10 remembered first; 1000 trigger first");
    }

    void aMissedCueCanBeSkipped() {
        QCOMPARE(rehearse(windowed(", 'late': 'skip'")).about("send|muted"),
                 "2000 muted box first");
        QCOMPARE(rehearse(windowed(", 'late': 'skip'"), "1500 /p").about("send|muted"),
                 "1500 send first /first; 1500 send box /box");
    }

    void theFirstAndLastInstantsAreSentOnce() {
        const Score score = scoreOf(R"('objects': [
            {'id': 'cue', 'kind': 'event', 'start': 0, 'trigger': '/p', 'on_start': ['/cue']},
            {'id': 'first', 'kind': 'event', 'start': 0, 'on_start': ['/first']},
            {'id': 'last', 'kind': 'event', 'start': 900, 'on_start': ['/last']}])");
        QCOMPARE(rehearse(score, "0 /p").about("send|end score"),
                 "0 send first /first; 0 send cue /cue; 900 send last /last; 900 end score");
    }

    void anInstantIsSentInOrder() {
        const Score score = scoreOf(R"('objects': [
            {'id': 'nextInner', 'kind': 'texture', 'in': 'next', 'start': 10, 'duration': 10},
            {'id': 'next', 'kind': 'texture', 'start': 10, 'duration': 10},
            {'id': 'bell', 'kind': 'event', 'start': 10},
            {'id': 'outer', 'kind': 'texture', 'start': 0, 'duration': 10},
            {'id': 'inner', 'kind': 'texture', 'in': 'outer', 'start': 0, 'duration': 10}])");
        QCOMPARE(
            rehearse(score).about("start|end").split("; ").filter("10 ").join(", ").remove("10 "),
            "end inner, end outer, start bell, end bell, start next, start nextInner");
    }

    void aProcessIsCutWithItsBoxAndNothingIsLeftDown() {
        QCOMPARE(rehearse(twoBoxesOnOneKey()).about("note_off|61|cc 1 64 0"),
                 "1000 send a note_off 1 60 0; 1100 send a cc 1 64 0; 1100 send b note_off 1 60 0");
    }

    void stopEndsEveryBoxAndEveryNote() {
        const Transcript transcript = rehearse(twoBoxesOnOneKey(), "500 /fermata/stop");
        QCOMPARE(transcript.about("note_off|/a|cc 1 64 0"),
                 "500 send a note_off 1 60 0; 500 send a /a 0; 500 send a cc 1 64 0; 500 send b "
                 "note_off 1 60 0");
    }

    void aPauseReleasesTheNotesAndLosesNoTime() {
        const Transcript transcript =
            rehearse(twoBoxesOnOneKey(), "500 /fermata/pause\n9500 /fermata/play");
        QCOMPARE(transcript.about("note_off").count("500 send"), 2);
        QCOMPARE(transcript.about("note_on").count("9500 send"), 2);
        QCOMPARE(transcript.about("end a|end b"), "10000 end a; 10100 end b");
    }

    void tenThousandBoxesEndOnTheMillisecond() {
        const Transcript transcript = rehearse(scoreOfShape(Shape::Chain, 10'000));
        QCOMPARE(formatTraceLine(transcript.lines.back()), "1000000 end score");
    }

    void aSixtyDayWaitOverflowsNothing() {
        QCOMPARE(rehearse(cuesOn("/p"), "5184000000 /p\n5184000100 /p\n10368000000.001 /p")
                     .about("end score"),
                 "10368000000.001 end score");
    }

    void onlyTheCueThatAnInputWouldReachIsLit() {
        auto performance = Performance::prepare(scoreOf(R"('objects': [
            {'id': 'a', 'kind': 'event', 'start': 100, 'trigger': '/p'},
            {'id': 'b', 'kind': 'event', 'start': 200, 'trigger': '/p'},
            {'id': 'c', 'kind': 'event', 'start': 300, 'trigger': '/q'}])"))
                               .value();
        Transcript transcript;
        performance.advanceTo(Time{0}, transcript);
        QStringList states;
        for (const CueStatus& cue : performance.status().cues)
            states << QString::fromStdString(cue.id) + (cue.armed ? " armed" : "") +
                          (cue.lit ? " lit" : "") + (cue.next ? " next" : "");
        QCOMPARE(states.join(", "), "a armed lit next, b armed, c armed lit");
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::CuesTest)
#include "cues_test.moc"
