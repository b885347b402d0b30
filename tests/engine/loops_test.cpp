#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"

#include <QTest>

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

namespace fermata::test {
namespace {

/// A pattern of 300 ms that goes on until the cue.
Score vamp(const std::string& keys = {}, const std::string& more = {}) {
    return scoreOf(R"('objects': [
        {'id': 'vamp', 'kind': 'texture', 'start': 0, 'duration': 900, 'range': [1, null], 'loop': 300,
         'process': {'type': 'notes', 'notes': [[0, 250, 36, 90, 1]]})" +
                   keys + R"(},
        {'id': 'hit', 'kind': 'texture', 'in': 'vamp', 'start': 100, 'duration': 100, 'on_end': ['/hit 0']},
        {'id': 'cue', 'kind': 'event', 'start': 900, 'trigger': '/p'})" +
                   more + R"(],
        'relations': [['vamp', 'meets', 'cue']])");
}

class LastLine : public TraceSink {
public:
    void record(TraceLine next) override { line = std::move(next); }
    TraceLine line;
};

} // namespace

class LoopsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theEndCutsThePassShort() {
        const Transcript transcript = rehearse(vamp(), "750 /p");
        QCOMPARE(transcript.about("start hit"), "100 start hit; 400 start hit; 700 start hit");
        QCOMPARE(transcript.about("750").section("; ", 0, 4),
                 "750 trigger cue; 750 end hit; 750 send hit /hit 0; 750 end vamp; 750 send vamp "
                 "note_off 1 36 0");
    }

    void aTriggerCanWaitForTheEndOfThePass() {
        const Transcript transcript = rehearse(vamp(", 'finish_pass': true"), "650 /p");
        QCOMPARE(transcript.about("trigger|end vamp|start cue"),
                 "650 trigger cue; 900 end vamp; 900 start cue");
        QCOMPARE(transcript.about("note_on").count("note_on"), 3);
    }

    void aReactionHearsOfATriggerThatStillWaitsForItsPass() {
        Score score = vamp(", 'finish_pass': true");
        score.reactions = std::vector<Reaction>{
            {.id = "r",
             .when = Expression::parse("triggered(cue)", Dialect::Condition).value(),
             .edits = {edit::MakeBox{"x", Millis{1}}}}};
        QCOMPARE(rehearse(score, "650 /p").about("change"), "650 change r mkbox x 1");
    }

    void aLoopThatEndsWithAPassStartsNoOther() {
        QCOMPARE(rehearse(vamp(), {}, {.automatic = true}).about("note_on").count("note_on"), 3);
        QCOMPARE(rehearse(vamp(), "600 /p").about("note_on").count("note_on"), 2);
    }

    void triggersInsideArmAgainInEachPass() {
        const Score score = vamp(
            {}, ", {'id': 'step', 'kind': 'event', 'in': 'vamp', 'start': 300, 'trigger': '/q'}");
        QCOMPARE(
            rehearse(score, "500 /q\n2000 /q\n2150 /p").about("trigger step|start hit"),
            "100 start hit; 500 trigger step; 600 start hit; 2000 trigger step; 2100 start hit");
    }

    void loopsNest() {
        const Score score = scoreOf(R"('objects': [
            {'id': 'outer', 'kind': 'texture', 'start': 0, 'duration': 200, 'loop': 100},
            {'id': 'inner', 'kind': 'texture', 'in': 'outer', 'start': 0, 'duration': 50, 'loop': 20},
            {'id': 'tick', 'kind': 'event', 'in': 'inner', 'start': 5}])");
        QCOMPARE(rehearse(score).about("start tick").remove(" start tick"),
                 "5; 25; 45; 105; 125; 145");
    }

    void aSimulationOfAnEndlessVampStopsAndSaysWhy() {
        QVERIFY(rehearse(vamp()).about("waiting").endsWith("waiting cue"));
    }

    void aLongLoopNeitherDriftsNorGrows() {
        auto performance = Performance::prepare(vamp(), {.speed = 0.7}).value();
        LastLine last;
        performance.advanceTo(Millis{3000}, last);
#ifdef __GLIBC__
        const std::size_t before = mallinfo2().uordblks;
#endif
        // The 7,001st pass starts 2,100 s into the score, which is 3,000 s at this speed.
        performance.advanceTo(Millis{3'000'000}, last);
        QCOMPARE(formatTraceLine(last.line), "3000000 send vamp note_on 1 36 90");
#ifdef __GLIBC__
        QVERIFY(mallinfo2().uordblks < before + 4096);
#endif
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::LoopsTest)
#include "loops_test.moc"
