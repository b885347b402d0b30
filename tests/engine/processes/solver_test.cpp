#include "engine/processes/solver/step.h"
#include "model/file/score_file.h"
#include "tests/engine/live/live_take.h"
#include "tests/engine/processes/played_notes.h"
#include "tests/model/random_score.h"
#include "tests/model/wording.h"

#include <QTest>

#include <set>

namespace fermata::test {
namespace {

using namespace std::chrono_literals;

/// Forty pigeons in 39 holes, written so that only a search can tell.
constexpr const char* enormous =
    "var x[40] in 1..39 rule each(i in 0..39, j in 0..i - 1: x[i] != x[j]) play x[0]";

/// The solver `a`, beside a texture that sends a note every 5 ms.
Score solving(const std::string& problem, const std::string& keys = "'limit': 10",
              int length = 1000) {
    const std::string span = "'kind': 'texture', 'start': 0, 'duration': " + std::to_string(length);
    return scoreOf("'objects': [{'id': 'a', " + span + ", 'process': {'type': 'solver', " + keys +
                   ", 'problem': '" + problem + "'}}, {'id': 'clock', " + span +
                   ", 'loop': 5, 'process': {'type': 'notes', 'notes': [[0, 2, 1, 1, 9]]}}]");
}

std::vector<int> answersTo(const std::string& problem, const std::vector<int>& keys) {
    return keysOf(notesOf(rehearse(solving(problem), melody(keys)), "a"));
}

bool isIn(int value, std::initializer_list<int> values) {
    return std::ranges::count(values, value) > 0;
}

std::string randomNumber(SeededRandom& random, int depth) {
    if (depth == 0 || random.oneIn(4))
        return random.oneIn(3) ? std::to_string(random.between(1, 5))
                               : "x[" + std::to_string(random.between(0, 2)) + "]";
    const std::string a = randomNumber(random, depth - 1);
    const std::string b = randomNumber(random, depth - 1);
    const std::string divisor = std::to_string(random.between(2, 4));
    const std::vector<std::string> forms{a + " + " + b,
                                         a + " - " + b,
                                         a + " * " + b,
                                         a + " / " + divisor,
                                         a + " mod " + divisor,
                                         "abs(" + a + ")",
                                         "min(" + a + ", " + b + ")",
                                         "max(x)",
                                         "sum(i in 0..1: x[i] * x[i + 1])",
                                         "count(i in 0..2: x[i] > 0)",
                                         "x[abs(x[0]) mod 3]"};
    return "(" +
           forms.at(
               static_cast<std::size_t>(random.between(0, static_cast<int>(forms.size()) - 1))) +
           ")";
}

std::string randomTruth(SeededRandom& random, int depth) {
    const std::string a = depth == 0 ? randomNumber(random, 2) : randomTruth(random, depth - 1);
    const std::string b = depth == 0 ? randomNumber(random, 2) : randomTruth(random, depth - 1);
    const auto forms =
        depth == 0 ? std::vector{a + " < " + b, a + " = " + b, a + " != " + b, a + " in {0, 2..4}",
                                 "distinct(" + a + ", " + b + ", x[2])"}
                   : std::vector{a + " and " + b, a + " or " + b, a + " implies " + b, "not " + a};
    return "(" +
           forms.at(
               static_cast<std::size_t>(random.between(0, static_cast<int>(forms.size()) - 1))) +
           ")";
}

/// Works a truth out for given values, as a constant: Gecode has no part in that.
bool holdsOf(const std::string& truth, const std::vector<int>& values) {
    const std::string text = QString{"const x = [%1, %2, %3] const t = count(%4) play t"}
                                 .arg(values[0])
                                 .arg(values[1])
                                 .arg(values[2])
                                 .arg(shown(truth))
                                 .toStdString();
    return parseProblem(text).value().compiled->plays.front().note.key.number == 1;
}

} // namespace

class SolverTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void findsWhatTryingEveryValueFinds() {
        int solved = 0;
        for (unsigned seed = 0; seed < 150; ++seed) {
            SeededRandom random{seed};
            const std::string hard = randomTruth(random, 1) + " and " + randomTruth(random, 0);
            const std::array soft{randomTruth(random, 0), randomTruth(random, 0)};
            const auto meritOf = [&](const std::vector<int>& x) {
                return holdsOf(hard, x) ? 2 * holdsOf(soft[0], x) + 3 * holdsOf(soft[1], x) : -1;
            };
            int best = -1;
            for (int n = 0; n < 125; ++n)
                best = std::max(best, meritOf({n % 5 - 2, n / 5 % 5 - 2, n / 25 - 2}));

            const std::string text = "var x[3] in -2..2 rule " + hard + " prefer " + soft[0] +
                                     " weight 2 prefer " + soft[1] + " weight 3 search at random";
            Stopwatch stopwatch;
            const Answer answer =
                solve({.problem = parseProblem(text).value().compiled, .seed = seed, .limit = 10s},
                      stopwatch);
            QVERIFY2((answer.solution ? meritOf(answer.solution->values) : -1) == best,
                     text.c_str());
            QVERIFY2(answer.trouble == (best < 0 ? "has no solution" : ""), answer.trouble.c_str());
            solved += answer.solution ? 1 : 0;
        }
        QVERIFY(solved > 50 && solved < 145);
    }

    /// A stored take replays only while its seed gives the same choices.
    void aSeedKeepsItsRow() {
        const Score score = solving("var r[12] in 0..11 rule distinct(r) rule distinct(i in 0..10: "
                                    "(r[i+1]-r[i]+12) mod 12) "
                                    "prefer r[0] = 3 search at random trying random "
                                    "for i in 0..11 do play 60+r[i] after i*5 lasting 4",
                                    "'pulse': 100", 100);
        QCOMPARE(keysOf(notesOf(rehearse(score, {}, {.seed = 1}), "a")),
                 (std::vector{62, 60, 69, 64, 63, 67, 70, 71, 65, 61, 66, 68}));
    }

    void theCounterpointKeepsItsThreeRules() {
        const std::array scale{55, 57, 59, 60, 62, 64, 65, 67, 69, 71, 72};
        SeededRandom random{1};
        std::vector<int> cantus(300);
        for (int degree = 4; int& key : cantus) {
            degree = std::clamp(degree + random.between(-4, 4), 0, 10);
            key = scale.at(static_cast<std::size_t>(degree));
        }
        const Transcript trace = rehearse(piece("counterpoint"), melody(cantus));
        const std::vector<PlayedNote> notes = notesOf(trace, "counterpoint");
        QCOMPARE(notes.size(), cantus.size());
        QCOMPARE(trace.about("fallback"), "");
        for (std::size_t i = 0; i < notes.size(); ++i) {
            QVERIFY(isIn(std::abs(notes[i].key - cantus[i]), {3, 4, 7, 8, 9, 12, 15, 16}));
            QVERIFY(i == 0 ||
                    isIn(std::abs(notes[i].key - notes[i - 1].key), {1, 2, 3, 4, 5, 7, 12}));
            QVERIFY(isIn(notes[i].key % 12, {0, 2, 4, 5, 7, 9, 11}));
            QCOMPARE(notes[i].start, i * 200ms + 15ms);
            QCOMPARE(notes[i].length, 150ms);
        }
    }

    void eachSeriesHasAllTheIntervals() {
        for (std::uint64_t seed = 0; seed < 5; ++seed) {
            const Transcript trace = rehearse(piece("all-interval"), "", {.seed = seed});
            const std::vector<int> keys = keysOf(notesOf(trace, "series"));
            QCOMPARE(trace.about("fallback"), "");
            QCOMPARE(keys.size(), 96U);
            for (auto series = keys.begin(); series != keys.end(); series += 12) {
                std::set<int> intervals;
                for (int i = 0; i < 11; ++i)
                    intervals.insert((series[i + 1] - series[i] + 12) % 12);
                QCOMPARE(intervals.size(), 11U);
                QCOMPARE(std::set(series, series + 12).size(), 12U);
            }
        }
    }

    void eachElevenNoteExerciseIsConsonantAndNew() {
        const Transcript trace = rehearse(piece("eleven-notes"));
        const std::vector<int> keys = keysOf(notesOf(trace, "exercise"));
        QCOMPARE(trace.about("fallback"), "");
        QCOMPARE(keys.size(), 88U);
        for (std::size_t i = 0; i < keys.size(); i += 2)
            QVERIFY(isIn(keys[i + 1] - keys[i], {0, 3, 4, 7, 8, 9, 12, 15, 16}));
        QVERIFY(!std::equal(keys.begin(), keys.begin() + 22, keys.begin() + 22));
    }

    void rulesReachTheInputAndEarlierSolutions() {
        QCOMPARE(answersTo("var p in 0..127 rule p > previous(p) rule p >= input "
                           "rule p > previous(p, 2) + 5 play p",
                           {60, 50, 50, 90}),
                 (std::vector{60, 61, 66, 90}));
    }

    void setsCanBeCombined() {
        const std::string sets = "const a = {60..62, 65} const b = {62..65} ";
        const auto members = [&](const std::string& set) {
            return answersTo(sets + "for key in " + set + " do play key", {1});
        };
        QCOMPARE(members("union(a, b)"), (std::vector{60, 61, 62, 63, 64, 65}));
        QCOMPARE(members("inter(a, b)"), (std::vector{62, 65}));
        QCOMPARE(members("minus(a, b)"), (std::vector{60, 61}));
        QCOMPARE(members("{size(a), 10 + count(subset(a, b)), 20 + count(subset({63}, b))}"),
                 (std::vector{4, 10, 21}));
    }

    void obeysMuteAndSpeedButKeepsItsLatencyInRealTime() {
        Score score = solving("play 60", "'pulse': 400, 'latency': 30");
        const auto fast = notesOf(rehearse(score, "", {.speed = 2}), "a");
        QCOMPARE(fast.at(1).start, 230ms);
        QCOMPARE(fast.at(1).length, 200ms);

        score = scoreOf(
            "'objects': [{'id': 'no', 'kind': 'constraint', 'start': 0, 'duration': 900, 'rule': "
            "'count() = 0'}, "
            "{'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 900, 'on_conflict': 'mute', "
            "'process': {'type': 'solver', 'problem': 'play input'}}]");
        QCOMPARE(rehearse(score, melody({60})).about("muted|send"), "0 muted a no");
    }

    void theOrderOfTheSearchIsTheComposers() {
        const std::string problem =
            "var a in 60..70 var b in 60..62 rule a + b = 126 play a search ";
        QCOMPARE(answersTo(problem + "in order trying highest", {1}), std::vector{66});
        QCOMPARE(answersTo(problem + "trying middle", {1}), std::vector{65});
        QCOMPARE(answersTo("var a in 60..70 var b in 0..1 rule b = 1 implies a < 65 play a "
                           "search narrowest first trying highest",
                           {1}),
                 std::vector{64});
        const Score random = solving("var p in 0..127 search trying random play p");
        const auto played = [&](std::uint64_t seed) {
            return keysOf(notesOf(rehearse(random, melody({1, 1, 1, 1}), {.seed = seed}), "a"));
        };
        QCOMPARE(played(3), played(3));
        QVERIFY(played(3) != played(4));
    }

    void eachFallbackAppliesAndIsTraced() {
        const std::string problem = "var p in 60..70 rule p = input play p fallback ";
        for (const auto& [fallback, word, keys] :
             std::vector<std::tuple<std::string, QString, std::vector<int>>>{
                 {"rest", "rest", {64}},
                 {"repeat", "repeat", {64, 64}},
                 {"play input + 1 fallback play previous(p) + 2 after 50", "snippet", {64, 31, 66}},
                 {"rule p mod 12 = input mod 12", "emergency", {64, 66}}}) {
            const Transcript trace = rehearse(solving(problem + fallback), melody({64, 30}));
            QCOMPARE(keysOf(notesOf(trace, "a")), keys);
            QCOMPARE(trace.about("fallback"),
                     "200 fallback a " + word + ": step 1 has no solution");
        }
    }

    void aFaultInAStepIsAFallbackThatNamesItsPlace() {
        QCOMPARE(rehearse(solving("var p in 0..9 rule p = 9 / (input - 60)"), melody({60}))
                     .about("fallback"),
                 "0 fallback a rest: step 0 met a fault at line 1, column 26: division by zero");
    }

    void enormousProblemsFallBackAtTheirLimitAndDisturbNothing() {
        const QString clock = rehearse(solving("play 1")).about("clock");
        for (const std::string problem :
             {enormous, "var x, y in 0..2000000000 rule x < y and y < x",
              "var x in 0..40000 var y in {0, 2000000000} rule min(x * x, y + 1) > x * x",
              "var x in 0..9 rule each(i in 0..2000000000: x != 10 + i mod 5)"}) {
            const Transcript trace =
                rehearse(solving(problem + " fallback play 5"), melody({60}, 100));
            QVERIFY2(trace.about("fallback").endsWith("snippet: step 0 timed out"),
                     problem.c_str());
            QCOMPARE(notesOf(trace, "a").at(0).start, 110ms);
            QCOMPARE(trace.about("clock"), clock);
        }
    }

    void wideDomainsCostNoMoreThanNarrowOnes() {
        QCOMPARE(
            answersTo("var x, y in 7..2000000000 rule not distinct(x, y, 9) and y > x play x", {1}),
            std::vector{7});
    }

    void aTimeOutInATakeIsReplayedEvenWhereTheProblemIsEasy() {
        const Transcript trace = rehearse(solving("play input fallback play 5"),
                                          "100 note_on 1 60 80\n112 /fermata/timeout a 1 12000\n");
        QCOMPARE(trace.about("fallback"), "112 fallback a snippet: step 0 timed out");
        QCOMPARE(keysOf(notesOf(trace, "a")), std::vector{5});
    }

    void aLivePerformanceWithTimeOutsReplaysExactly() {
        const Score score = solving("var x[9] in 1..9 rule step mod 2 = 0 or sum(x) < 45 "
                                    "rule each(i in 0..8, j in 0..i - 1: x[i] != x[j]) "
                                    "search trying random play x[0] + 60 fallback repeat",
                                    "'pulse': 40, 'limit': 5", 400);
        const auto [live, take, isOver] = playLive(score);
        QVERIFY(isOver);
        QVERIFY(shown(take).contains("/fermata/timeout a"));
        QCOMPARE(rehearse(score, take).text(), live.text());
    }

    void leavesNoNoteHanging() {
        for (const std::string ending : {"", "500 /fermata/stop", "500 /fermata/pause"})
            for (const std::string target : {"note_on 2", "/out"}) {
                const auto notes = notesOf(
                    rehearse(solving("play input play input + 4 after 9", "'to': '" + target + "'"),
                             "10 note_on 1 60 80\n" + ending),
                    "a");
                QVERIFY(notes.size() == 2 && !isAnyHanging(notes));
            }
    }

    void errorsNameTheLineTheColumnAndTheNearestName() {
        const auto error = [](const std::string& text) {
            const auto parsed = parseProblem(text);
            return parsed ? QString{} : shown(parsed.error().message);
        };
        QVERIFY(error("var pitch in 0..9\nrule pich > 1")
                    .startsWith("line 2, column 6: nothing is called \"pich\""));
        QVERIFY(error("var pitch in 0..9\nrule pich > 1").contains("\"pitch\""));
        QCOMPARE(error("VAR x IN 0..9 Rule x > 1 PLAY x"), "");
        QCOMPARE(error("var Rule in 0..9 rule Rule > 1 play Rule"), "");
        QVERIFY(error("var x in 9..1").contains("empty"));
        QVERIFY(error("var x[999][999] in 0..1").contains("too many variables"));
        QVERIFY(error("var x in 0..1 fallback play x").contains("previous(x)"));
        QVERIFY(error("rule " + std::string(5000, '(')).contains("line 1"));
    }

    void thePiecesSurviveASave() {
        for (const char* name : {"counterpoint", "all-interval", "eleven-notes"})
            QVERIFY(readScore(writeScore(piece(name))).value().score == piece(name));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::SolverTest)
#include "solver_test.moc"
