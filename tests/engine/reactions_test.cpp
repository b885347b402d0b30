#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"

#include <QTest>

namespace fermata::test {
namespace {

/// Olarte and Rueda 2009, figure 3.
Score movingBoxes(int length) {
    return scoreOf(R"x('objects': [
        {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 22000},
        {'id': 'b', 'kind': 'texture', 'in': 'a', 'start': 0, 'duration': 12000},
        {'id': 'c', 'kind': 'texture', 'in': 'b', 'start': 0, 'duration': 4000},
        {'id': 'd', 'kind': 'texture', 'in': 'b', 'start': 4000, 'duration': 5000},
        {'id': 'e', 'kind': 'texture', 'in': 'd', 'start': 4000, 'duration': 2000}],
        'relations': [['c', 'before', 'd']],
        'reactions': [{'id': 'detour', 'when': 'started(b)', 'do': ['out d', 'mkbox f )x" +
                   std::to_string(length) + "', 'into f a', 'b before f', 'f before d']}]");
}

/// A drone, a cue that times out at 2000, and a tail after it, with these reactions.
Score piece(const std::string& reactions = {}) {
    return scoreOf(R"('objects': [
        {'id': 'drone', 'kind': 'texture', 'start': 0, 'duration': 1000, 'range': [500, 2000], 'on_end': ['/drone 0'],
         'process': {'type': 'notes', 'notes': [[0, 900, 48, 90, 1]]}},
        {'id': 'cue', 'kind': 'event', 'start': 1000, 'trigger': '/p'},
        {'id': 'tail', 'kind': 'texture', 'start': 1000, 'duration': 1000},
        {'id': 'coda', 'kind': 'texture', 'start': 5000, 'duration': 1000}],
        'relations': [['drone', 'meets', 'cue'], ['cue', 'meets', 'tail']],
        'templates': [{'id': 'again', 'kind': 'texture', 'start': 0, 'duration': 400},
                      {'id': 'cue', 'kind': 'event', 'in': 'again', 'start': 200, 'trigger': '/p', 'on_start': ['/found']}],
        'signals': {'fader': '/fader'}, 'reactions': [)" +
                   reactions + "]");
}

Score reacting(const std::string& when, const std::string& edits) {
    return piece("{'id': 'r', 'when': '" + when + "', 'do': [" + edits + "]}");
}

} // namespace

class ReactionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theMovingBoxFitsUpToThePapersLimit() {
        QCOMPARE(rehearse(movingBoxes(5000)).about("refused|start f|start e|end d"),
                 "12000 start f; 17000 start e; 22000 end d");
        const Transcript refused = rehearse(movingBoxes(5001));
        QCOMPARE(refused.about("start f|start e|end d"), "4000 start e; 9000 end d");
        QVERIFY(refused.about("refused").contains("f lasts exactly 5001 ms"));
        QVERIFY(refused.about("refused").contains("a lasts exactly 22000 ms"));
    }

    void aReactionRunsOnceAtTheFirstInstantOfItsCondition() {
        const Score score = reacting("value(fader) > 5", "'remove coda'");
        QCOMPARE(rehearse(score, "100 /fader 5\n200 /fader 6\n300 /fader 0\n400 /fader 9")
                     .about("change|refused|coda"),
                 "200 change r remove coda");
    }

    void aReactionWhoseProvisoFailsHasHadItsChance() {
        const Score score = piece(
            "{'id': 'r', 'when': 'ended(drone)', 'if': 'heard(fader)', 'do': ['remove coda']}");
        QCOMPARE(rehearse(score, "600 /p\n601 /fader 1").about("change|start coda"),
                 "5000 start coda");
        QCOMPARE(rehearse(score, "600 /p\n600 /fader 1").about("change|start coda"),
                 "600 change r remove coda");
    }

    void nothingIsPlacedBeforeNow() {
        QCOMPARE(rehearse(reacting("heard(fader)", "'place coda 0'"), "300 /fader 1")
                     .about("start coda"),
                 "300 start coda");
        QCOMPARE(rehearse(reacting("heard(fader)", "'mkbox x 10'"), "300 /fader 1")
                     .about("start x|end x"),
                 "300 start x; 310 end x");
    }

    void aBoxThatHasStartedStays() {
        for (const std::string edit :
             {"'remove drone'", "'destroy drone'", "'place drone 700'", "'into drone coda'"})
            QCOMPARE(rehearse(reacting("playing(drone)", edit)).about("refused"),
                     "0 refused r drone has started, and the past cannot be changed");
    }

    void aChangeMustFitTheActualTimes() {
        // As written, the tail would end at 2000 and fit. The cue came late, so it does not.
        const std::string edits = "'resize score 2500'";
        Score score = reacting("started(tail)", "'remove coda', " + edits);
        QVERIFY(rehearse(score, "1500 /p").about("change").startsWith("1500 change r"));
        score.page[rootIndex].range = std::nullopt;
        score.page.hasWrittenEnd = true;
        QVERIFY(rehearse(score, "1500 /p").about("change").startsWith("1500 change r"));
        QVERIFY(
            rehearse(score, "1501 /p").about("refused").contains("given the times played so far"));
    }

    void aMissedCueIsListenedForAgain() {
        const Score score = reacting("missed(cue)", "'mkbox x 400 from again', 'tail meets x'");
        QCOMPARE(rehearse(score, "3100 /p").about("timeout|armed x_cue|/found"),
                 "2000 timeout cue; 3000 armed x_cue; 3100 send x_cue /found");
    }

    void oneReactionCanWakeAnotherInTheSameInstant() {
        const Score score = piece("{'id': 'second', 'when': 'started(x)', 'do': ['remove coda']}, "
                                  "{'id': 'first', 'when': 'heard(fader)', 'do': ['mkbox x 10']}");
        QCOMPARE(rehearse(score, "300 /fader 1").about("change"),
                 "300 change first mkbox x 10; 300 change second remove coda");
    }

    void aFaultInAConditionIsReportedAndThePieceGoesOn() {
        QCOMPARE(
            rehearse(reacting("6 / value(fader) = 2", "'remove coda'")).about("refused|end score"),
            "0 refused r column 3: division by zero; 6000 end score");
    }

    void anEditWhilePlayingDisturbsNothingThatSounds() {
        const Transcript edited =
            rehearse(piece(), R"(300 /fermata/edit "place coda 4000" "resize coda 50")");
        QCOMPARE(edited.about("start coda|end coda"), "4000 start coda; 4050 end coda");
        QCOMPARE(edited.about("drone|tail"), rehearse(piece()).about("drone|tail"));
    }

    void anEditOfThePastIsRefusedInWords() {
        QCOMPARE(rehearse(piece(), R"(4000 /fermata/edit "resize tail 10")").about("refused"),
                 "4000 refused - tail has been played, and the past cannot be changed");
        QVERIFY(rehearse(piece(), R"(4000 /fermata/edit "plase coda 1")")
                    .about("refused")
                    .contains("place"));
    }

    void theScoreThatWasGivenIsNeverChanged() {
        const Score written = reacting("playing(drone)", "'remove coda'");
        auto performance = Performance::prepare(written).value();
        Transcript transcript;
        performance.advanceTo(Time{0}, transcript);
        QVERIFY(!performance.status().score->page.find("coda"));
        QVERIFY(written == reacting("playing(drone)", "'remove coda'"));
    }

    void aCountThatComesBackIsAskedAboutAgainIfSomethingElseHasChanged() {
        const Score score = scoreOf(R"x('signals': {'s': '/s'}, 'objects': [
            {'id': 'a', 'kind': 'texture', 'start': 100, 'duration': 100},
            {'id': 'b', 'kind': 'texture', 'start': 300, 'duration': 100},
            {'id': 'c', 'kind': 'texture', 'start': 500, 'duration': 100}],
            'reactions': [{'id': 'r', 'when': 'count() = 1 and heard(s)', 'do': ['resize c 200']},
                          {'id': 'never', 'when': 'count() = 2', 'do': ['resize c 300']}])x");
        QCOMPARE(rehearse(score, "250 /s").about("change"), "300 change r resize c 200");
        QCOMPARE(rehearse(score, "450 /s").about("change"), "500 change r resize c 200");
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::ReactionsTest)
#include "reactions_test.moc"
