#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"
#include "tests/model/wording.h"

#include <QTest>

namespace fermata::test {
namespace {

Score twoScenes() {
    return scoreOf(R"('objects': [
        {'id': 'setUp', 'kind': 'event', 'start': 0, 'on_start': ['program 1 5', 'cc 1 7 20', '/light 0.1', '/bang', '/play intro']},
        {'id': 'scene', 'kind': 'event', 'start': 0, 'recall': true, 'on_start': ['/scene forest']},
        {'id': 'shot', 'kind': 'event', 'start': 0, 'recall': false, 'on_start': ['/gun 1']},
        {'id': 'cue1', 'kind': 'event', 'start': 1000, 'trigger': '/p', 'on_start': ['cc 1 7 90', '/light 0.8']},
        {'id': 'one', 'kind': 'texture', 'start': 1000, 'duration': 2000, 'range': [1, null], 'on_start': ['/one on'],
         'process': {'type': 'notes', 'notes': [[0, 200, 60, 90, 1], [400, 1000, 62, 90, 1]]}},
        {'id': 'cue2', 'kind': 'event', 'start': 3000, 'trigger': '/p'},
        {'id': 'two', 'kind': 'texture', 'start': 3000, 'duration': 1000}],
        'relations': [['cue1', 'meets', 'one'], ['one', 'meets', 'cue2'], ['cue2', 'meets', 'two']],
        'versions': {'easy': ['cue2']})");
}

} // namespace

class RehearsingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theLatestValuesAreSentOnceAndThenTheBoxesInProgress() {
        const Transcript transcript = rehearse(twoScenes(), {}, {.from = Millis{2000}});
        QCOMPARE(transcript.about("send"),
                 "0 send setUp program 1 5; 0 send scene /scene forest; 0 send cue1 cc 1 7 90; 0 "
                 "send cue1 /light 0.8; "
                 "0 send one /one on; 0 send one note_on 1 62 90; 400 send one note_off 1 62 0");
    }

    void earlierCuesCountAsPassedAndOneAtTheDateStillWaits() {
        QCOMPARE(rehearse(twoScenes(), "700 /p", {.from = Millis{3000}})
                     .about("trigger|start two|end score"),
                 "700 trigger cue2; 700 start two; 1700 end score");
    }

    void speedScalesEverythingButThePerformer() {
        QCOMPARE(
            rehearse(twoScenes(), "100 /p\n5000 /p", {.speed = 4}).about("note_on 1 62|end score"),
            "200 send one note_on 1 62 90; 5250 end score");
    }

    void speedChangesWhilePlaying() {
        const std::string take =
            "1000 /fermata/speed 10\n1100 /fermata/speed 0.1\n1200 /fermata/speed 11";
        QCOMPARE(rehearse(twoScenes(), take, {.automatic = true}).about("ignored|end score"),
                 "1200 ignored - /fermata/speed 11; 21100 end score");
    }

    void aVersionMakesItsEventsAutomatic() {
        QCOMPARE(rehearse(twoScenes(), "500 /p", {.version = "easy"}).about("armed|start two"),
                 "0 armed cue1; 2500 start two");
    }

    void unfitOptionsAreRefusedInWords() {
        QVERIFY(complaintOf(Performance::prepare(twoScenes(), {.version = "eazy"}))
                    .contains(R"(did you mean "easy")"));
        QVERIFY(complaintOf(Performance::prepare(twoScenes(), {.from = Millis{4001}}))
                    .contains("the score ends at 4000 ms"));
        QVERIFY(complaintOf(Performance::prepare(twoScenes(), {.speed = 0}))
                    .contains("from 0.1 to 10"));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::RehearsingTest)
#include "rehearsing_test.moc"
