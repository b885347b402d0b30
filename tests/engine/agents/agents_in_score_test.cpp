#include "engine/check/check.h"
#include "model/edits/apply.h"
#include "model/validation/validate.h"
#include "tests/engine/live/live_take.h"
#include "tests/engine/processes/played_notes.h"
#include "tests/model/random_score.h"
#include "tests/model/wording.h"

#include <QTest>

namespace fermata::test {
namespace {

/// The agents `a` for one second, beside a box and a cue. In `program`, write ` for a quote.
Score hosting(const std::string& program, const std::string& keys = "'pulse': 100,",
              const std::string& members = "") {
    std::string quoted;
    for (const char c : program)
        quoted += c == '`' ? "\\u0027" : std::string{c};
    return scoreOf("'objects': [{'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 1000, "
                   "'process': {'type': 'agents', " +
                   keys + " 'program': '" + quoted +
                   "'}}, "
                   "{'id': 'box', 'kind': 'texture', 'start': 450, 'duration': 200}, "
                   "{'id': 'cue', 'kind': 'event', 'start': 900, 'trigger': '/cue'}], "
                   "'signals': {'level': '/level'}" +
                   members);
}

std::string programOf(const Score& score) {
    return std::get<AgentsProcess>(score.page[1].content->processes.front()).program.text;
}

} // namespace

class AgentsInScoreTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aPulseGathersWhatCameSinceTheLast() {
        const Score score =
            hosting("input n(k) from `/n` always abs k: n(k) do send `/at $k $unit`");
        QCOMPARE(rehearse(score, "110 /n 1\n190 /n 2\n300 /n 3").about("send a"),
                 "200 send a /at 1 2; 200 send a /at 2 2; 300 send a /at 3 3");
    }

    void withoutAPulseEachInputThatItHearsIsAUnit() {
        const Score score = hosting("input n from `/n` always let v = value(level) do "
                                    "send `/at $unit $time $v`",
                                    "'latency': 5,");
        QCOMPARE(rehearse(score, "0 /n\n110 /n\n120 /other\n130 /level 7").about("send a"),
                 "5 send a /at 0 0 0; 5 send a /at 1 0 0; 115 send a /at 2 110 0; "
                 "135 send a /at 3 130 7");
    }

    void asksAboutBoxes() {
        const Score score = hosting("def Watch(b) = always when playing(b) do send `/in $b` "
                                    "Watch(`box`) whenever ended(box) do send `/over`");
        QCOMPARE(rehearse(score).about("send a"),
                 "500 send a /in box; 600 send a /in box; 700 send a /over");
    }

    void playsNotesAndLeavesNoneHanging() {
        const auto notes = notesOf(rehearse(hosting("play 60 next[9] play 62 lasting 5000")), "a");
        QCOMPARE(keysOf(notes), (std::vector{60, 62}));
        QVERIFY(notes[0].length == Millis{100} && notes[1].length == Millis{100});
    }

    void firesAnEventThatIsArmed() {
        const Score score = hosting("next[2] tell fire(cue) || next[3] tell fire(cue) || "
                                    "whenever triggered(cue) do send `/seen`");
        QCOMPARE(rehearse(score).about("trigger|ignored|send a"),
                 "200 trigger cue; 300 send a /seen; 300 ignored - /fermata/fire cue");
    }

    void makesTheEditsOfAUnitAllOrNothing() {
        const auto outcome = [](const std::string& tell) {
            return rehearse(hosting("next tell " + tell)).about("change|refused|fault|start box");
        };
        QCOMPARE(outcome("place(box, 300) and resize(box, 50)"),
                 "100 change a place box 300; resize box 50; 300 start box");
        QCOMPARE(outcome("remove(box)"), "100 change a remove box");
        QVERIFY(outcome("place(box, 300) and remove(a)").startsWith("100 refused a "));
        QVERIFY(outcome("place(box, 300) and remove(a)").endsWith("450 start box"));
        QCOMPARE(outcome("out(box, a)"), "100 refused a \"box\" is not in \"a\"; 450 start box");
        QCOMPARE(outcome("remove(`two words`)"), "100 fault a unit 1: line 1, column 11: \"two "
                                                 "words\" is not the id of a box; 450 start box");
    }

    void namesNewBoxesAndAsksAboutThem() {
        const Score score = hosting("always[0..1] new b do { tell mkbox(b, 150) || "
                                    "whenever ended(b) do send `/gone $b` }");
        QCOMPARE(rehearse(score).about("start b_1|start b_2|send a"),
                 "0 start b_1; 100 start b_2; 200 send a /gone b_1; 300 send a /gone b_2");
    }

    void reactionsSeeWhatAgentsDo() {
        const Score score = hosting("next tell mkbox(f, 10)", "'pulse': 100,",
                                    ", 'reactions': [{'id': 'r', 'when': 'started(f)', "
                                    "'do': ['remove box']}]");
        QCOMPARE(rehearse(score).about("change"),
                 "100 change a mkbox f 10; 100 change r remove box");
    }

    void movesTheBoxesAsTheReactionDoes() {
        const QString boxes = "start a|start b|start c|start d|start e|start f|end a|end d|end f";
        for (const char* take : {"", "500 cc 1 64 127"})
            QCOMPARE(rehearse(piece("moved-by-an-agent"), take).about(boxes),
                     rehearse(piece("moving-boxes"), take).about(boxes));
        QCOMPARE(rehearse(piece("moved-by-an-agent"), "", {.from = Millis{12000}}).about("start f"),
                 "1000 start f");
    }

    void thePieceGoesOnAfterTrouble() {
        const Score score = hosting("var x def P = P always[1..2] tell x = 1 and x = 2 "
                                    "always send `/unit $unit` next[4] P");
        QCOMPARE(rehearse(score, "950 /cue").about("send a|inconsistent|halted|end score"),
                 "0 send a /unit 0; 100 inconsistent a unit 1: line 1, column 30 (tell x = 1 and x "
                 "= 2) clashes with line 1, column 30 (tell x = 1 and x = 2); 300 send a /unit 3; "
                 "400 halted a unit 4 took more than 200000 steps, at line 1, column 15; "
                 "1000 end score");
    }

    void aSimulationDoesNotWaitForEverOnAPulse() {
        Score score =
            scoreOf("'objects': [{'id': 'a', 'kind': 'texture', 'start': 0, 'duration': "
                    "10, 'range': [1, null], 'process': {'type': 'agents', 'pulse': 500, "
                    "'program': 'always skip always play 1'}}, {'id': 'cue', 'kind': 'event', "
                    "'start': 10, 'trigger': 'go'}], 'relations': [['a', 'meets', 'cue']]");
        QVERIFY(rehearse(score).about("waiting").endsWith("waiting cue"));
    }

    void aLivePerformanceReplaysExactly() {
        const Score score =
            hosting("limit 100000000 steps limit 300 ms limit 1024 megabytes var x[12], n in 1..11 "
                    "always { label(n) trying random || play n } next[3] tell fire(cue) "
                    "next[2] { tell each(i in 0..11, j in 0..i - 1: x[i] != x[j]) || label(x) "
                    "within 3 ms } "
                    "next[8] tell n = sum(i in 0..1000000000: 0)",
                    "'pulse': 20,");
        const auto [live, take, isOver] = playLive(score);
        QVERIFY(isOver);
        QVERIFY2(live.about("fault").contains("ran out of time"), qPrintable(live.text()));
        QCOMPARE(rehearse(score, take).text(), live.text());
    }

    void checkProvesNothingThatAgentsMayChange() {
        const auto codesOf = [](const std::string& program) {
            QStringList codes;
            for (const Finding& finding : check(hosting(
                     program, "'pulse': 100,", ", 'properties': ['eventually ended(box)']")))
                codes << shown(codeName(finding.code));
            return codes.join(" ");
        };
        QCOMPARE(codesOf("whenever playing(box) do play 60"), "proved");
        QCOMPARE(codesOf("tell remove(box)"), "unknown unknown");
        QCOMPARE(codesOf("def Never = tell fire(cue)"), "unknown unknown");
    }

    void warnsOfNamesThatTheScoreLacks() {
        const Score score =
            hosting("tell mkbox(f, 5, tune) and into(f, bax) when heard(levl) do skip");
        QCOMPARE(doubtfulNames(score).size(), 3U);
        QCOMPARE(shown(doubtfulNames(score)[1]),
                 "object \"a\", program: line 1, column 36: there is "
                 "no object \"bax\" (did you mean \"box\"?)");
    }

    void followsARenamedBox() {
        const auto renamed = [](const std::string& program, const std::string& id) {
            const std::vector<Edit> edits{edit::Rename{"box", id}};
            return shown(programOf(applyEdits(hosting(program), edits).value()));
        };
        QCOMPARE(renamed("when playing(box) and heard(box) do tell remove(box) # box", "crate"),
                 "when playing(crate) and heard(box) do tell remove(crate) # box");
        QCOMPARE(renamed("var x tell remove(box)", "x"), "var x tell remove('x')");
        QCOMPARE(renamed("name box def P(b) = tell remove(b) P(box)", "crate"),
                 "name box def P(b) = tell remove(b) P('crate')");
        QCOMPARE(renamed("name box fact f(a) tell f(box)", "crate"),
                 "name box fact f(a) tell f(box)");
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::AgentsInScoreTest)
#include "agents_in_score_test.moc"
