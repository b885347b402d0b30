#include "engine/core/inputs/control.h"
#include "tests/engine/live/driven_performance.h"
#include "tests/model/random_rules.h"
#include "tests/model/random_score.h"
#include "tests/model/wording.h"

#include <QTest>

namespace fermata::test {
namespace {

using namespace std::chrono_literals;

/// A ticking loop, a cue that is armed from the start, and three boxes of a second in a row.
Score ticking(const std::string& reactions = {}) {
    return scoreOf(R"('objects': [
        {'id': 'loop', 'kind': 'texture', 'start': 0, 'duration': 9000, 'loop': 10},
        {'id': 'tick', 'kind': 'event', 'in': 'loop', 'start': 5, 'on_start': '/tick'},
        {'id': 'cue', 'kind': 'event', 'start': 500, 'trigger': '/p'},
        {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 1000},
        {'id': 'b', 'kind': 'texture', 'start': 1000, 'duration': 1000},
        {'id': 'c', 'kind': 'texture', 'start': 2000, 'duration': 1000}],
        'relations': [['a', 'meets', 'b'], ['b', 'meets', 'c']],
        'signals': {'s': '/s'}, 'reactions': [)" +
                   reactions + "]");
}

Score reacting(const std::string& when, const std::string& edits) {
    return ticking("{'id': 'r', 'when': '" + when + "', 'do': [" + edits + "]}");
}

Message randomInput(SeededRandom& random, const Score& score) {
    switch (random.between(0, 11)) {
    case 0: return control::from(Millis{random.between(0, 30)});
    case 1: return control::back();
    case 2: return control::pause();
    case 3:
    case 4: return control::resume();
    case 5: return parseInput("/s " + std::to_string(random.between(0, 3))).value();
    case 6:
    case 7: return {.address = std::string{random.pick(randomTriggers)}};
    default: return control::edit(std::array{randomEdit(random, score.page)});
    }
}

} // namespace

class ChangesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anEditIsSwappedInWhenItIsReadyAndTheTakeSaysWhen() {
        DrivenPerformance live{ticking()};
        live.hear(100ms, "/fermata/edit resize b 1500");
        live.osc.take();
        live.work(30ms);
        QCOMPARE(live.osc.take(), "/tick; /tick; /tick");
        QCOMPARE(live.take,
                 "100.001 /fermata/edit resize b 1500\n130.001 /fermata/answer - 1 30000\n");
        live.wait(3s);
        const QString expected = "130.001 change - resize b 1500; 2500 start c";
        QCOMPARE(live.trace.about("change|start c"), expected);
        QCOMPARE(rehearse(ticking(), live.take).about("change|start c"), expected);
    }

    void aTakeThatDoesNotSayWhenHasItAtOnce() {
        QCOMPARE(rehearse(madeLarge(ticking()), "100 /fermata/edit resize b 1500").about("change"),
                 "100 change - resize b 1500");
    }

    void aPedalIsAnsweredAtOnceWhileALargeScoreIsEdited() {
        DrivenPerformance live{madeLarge(ticking())};
        live.hear(101ms, "/fermata/edit resize b 1500");
        live.hear(10ms, "/p");
        live.work(10ms);
        live.hear(100ms, "/p");
        QCOMPARE(live.trace.about("trigger|ignored|change"),
                 "111 trigger cue; 121 change - resize b 1500; 221 ignored - /p");
    }

    void whatFollowsAnEditOfASmallScoreFindsItMade() {
        DrivenPerformance live{ticking()};
        live.hear(101ms, "/fermata/edit rename cue entry");
        live.hear({}, "/fermata/fire entry");
        live.work(1ms);
        QCOMPARE(live.trace.about("trigger|ignored"), "102.001 trigger entry");
    }

    void editsAndJumpsKeepTheirOrder() {
        DrivenPerformance live{madeLarge(ticking())};
        for (const char* input :
             {"/fermata/edit rename c d", "/fermata/edit resize d 7", "/fermata/from 2001"})
            live.hear(1ms, input);
        for (int job = 0; job < 3; ++job)
            QCOMPARE(live.work(3ms), 1);
        live.wait(10ms);
        QCOMPARE(live.trace.about("change|jumped|end d"),
                 "6 change - rename c d; 9 change - resize d 7; 12 jumped - 2001; 18 end d");
    }

    void anEditThatTheMusicOvertakesIsWorkedOutAgain() {
        DrivenPerformance live{ticking()};
        live.hear(991ms, "/fermata/edit resize a 1200");
        QCOMPARE(live.work(20ms), 1);
        QCOMPARE(live.trace.about("change|refused"), "");
        QCOMPARE(live.work(20ms), 1);
        QVERIFY2(live.trace.about("change|refused").startsWith("1031 refused - "),
                 qPrintable(live.trace.about("change|refused")));
    }

    void stopCancelsAnEditAndTheTraceSaysSo() {
        DrivenPerformance live{ticking()};
        live.hear(101ms, "/fermata/edit remove c");
        live.hear(1ms, "/fermata/stop");
        QCOMPARE(live.workers.cancelled(), 1);
        QCOMPARE(live.trace.about("change|refused"), "102 refused - the piece has ended");
        QCOMPARE(rehearse(ticking(), live.take).text(), live.trace.text());
    }

    void anUnforeseenReactionOfALargeScoreIsAJob() {
        const Score score = madeLarge(reacting("heard(s)", "'remove c'"));
        DrivenPerformance live{score};
        live.hear(101ms, "/s 1");
        QCOMPARE(live.work(30ms), 1);
        QCOMPARE(live.trace.about("change"), "131 change r remove c");
        QCOMPARE(rehearse(score, live.take).about("change"), "131 change r remove c");
    }

    void thatOfASmallScoreIsMadeInItsOwnInstant() {
        DrivenPerformance live{reacting("heard(s)", "'remove c'")};
        live.hear(101ms, "/s 1");
        QCOMPARE(live.trace.about("change"), "101 change r remove c");
    }

    void soIsOneThatTiesABoxToThePresent() {
        DrivenPerformance live{
            madeLarge(reacting("triggered(cue)", "'mkbox x 10', 'cue meets x'"))};
        live.hear(501ms, "/p");
        QCOMPARE(live.trace.about("start x|refused"), "501 start x");
    }

    void aForeseenReactionUsesTheWorkThatWasDoneAhead() {
        const Score score = madeLarge(reacting("started(b)", "'remove c'"));
        for (const bool isReady : {true, false}) {
            DrivenPerformance live{score};
            live.hear(1ms, "/p");
            if (isReady)
                QCOMPARE(live.work(), 1);
            live.wait(1019ms);
            live.work();
            // Had it not been used, the reaction would have been a job like any other.
            QCOMPARE(live.trace.about("change"),
                     isReady ? "1000 change r remove c" : "1020.001 change r remove c");
            QCOMPARE(shown(live.take).contains("/fermata/answer"), !isReady);
        }
    }

    void everyTakeReplaysExactlyHoweverLongItsJobsTook() {
        std::map<Word, int> counts;
        int overtaken = 0;
        for (unsigned seed = 0;
             seed < (qEnvironmentVariableIsSet("FERMATA_THOROUGH") ? 20'000U : 500U); ++seed) {
            SeededRandom random{seed};
            Score score = randomScore(random);
            addRandomLoops(random, score);
            addRandomRules(random, score);
            addRandomReactions(random, score);
            score.guard = 2ms;
            score = seed % 4 == 0 ? score : madeLarge(score);

            DrivenPerformance live{score};
            for (int turn = 0; turn < 40 && !live.status.finished; ++turn) {
                const Time delay =
                    random.oneIn(2) ? Time{random.between(0, 2000)} : Millis{random.between(0, 2)};
                if (random.oneIn(2))
                    live.work(delay);
                else
                    live.hear(delay, formatMessage(randomInput(random, *live.status.score)));
            }
            live.driver.stop();
            live.collect();
            QVERIFY2(rehearse(score, live.take).text() == live.trace.text(),
                     qPrintable(QString{"seed %1"}.arg(seed)));

            int answered = 0;
            for (const TraceLine& line : live.trace.lines) {
                ++counts[line.word];
                answered += line.word == Word::Change || line.word == Word::Refused ? 1 : 0;
            }
            overtaken += shown(live.take).count("/fermata/answer") > answered ? 1 : 0;
        }
        for (const Word word : {Word::Trigger, Word::Jumped, Word::Change, Word::Refused})
            QVERIFY2(counts[word] > 100, qPrintable(shown(wordName(word))));
        QVERIFY2(overtaken > 3, qPrintable(QString::number(overtaken)));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::ChangesTest)
#include "changes_test.moc"
