#include "engine/core/inputs/control.h"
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

QString sent(const Transcript& transcript) {
    QStringList messages;
    for (const TraceLine& line : transcript.lines)
        if (line.word == Word::Send)
            messages << QString::fromStdString(formatMessage(*line.message));
    return messages.join("; ");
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

    void aResetGoesBeforeTheValuesThatFollowedIt() {
        const Score score = scoreOf(R"('objects': [
            {'id': 'song', 'kind': 'texture', 'start': 0, 'duration': 900, 'on_start': ['sysex 7E 7F 09 01']},
            {'id': 'a', 'kind': 'event', 'start': 10, 'on_start': ['cc 1 0 8', 'program 1 5', 'cc 1 0 1',
             'cc 1 99 1', 'cc 1 98 32', 'cc 1 6 40', 'cc 1 98 33', 'cc 1 6 7', 'cc 1 6 8',
             'sysex 7F 01 02 01 01 31', 'sysex 41 10 42 12 40 01 30 02 0D', 'sysex 41 10 42 12 40 01 30 04 0B']}])");
        QCOMPARE(
            sent(rehearse(score, {}, {.from = Millis{500}})),
            "sysex 7E 7F 09 01; cc 1 0 8; program 1 5; cc 1 0 1; cc 1 99 1; cc 1 98 32; cc 1 6 40; "
            "cc 1 98 33; cc 1 6 8; sysex 41 10 42 12 40 01 30 04 0B");
    }

    void stopPutsBackGesturesAndAJumpPutsBackTheRest() {
        const Score score =
            scoreOf(R"('objects': [{'id': 'long', 'kind': 'texture', 'start': 0, 'duration': 900},
            {'id': 'a', 'kind': 'event', 'start': 100, 'on_start': ['bend 1 99', 'cc 1 67 127', 'cc 1 7 20', 'cc 1 20 5']}])");
        const QString changed = "bend 1 99; cc 1 67 127; cc 1 7 20; cc 1 20 5";
        QCOMPARE(sent(rehearse(score)), changed);
        QCOMPARE(sent(rehearse(score, "200 /fermata/stop")), changed + "; cc 1 67 0; bend 1 0");
        QCOMPARE(sent(rehearse(score, "200 /fermata/back", {}, Millis{250})),
                 changed + "; cc 1 7 100; cc 1 67 0; bend 1 0");
    }

    void aTiedNoteIsStruckAgainButADrumHitIsNot() {
        const Score score = scoreOf(R"('objects': [
            {'id': 'a', 'kind': 'event', 'start': 0, 'on_start': ['note_on 1 60 90', 'note_on 10 36 90']},
            {'id': 'b', 'kind': 'event', 'start': 900, 'on_start': ['note_off 1 60 0']}])");
        QCOMPARE(sent(rehearse(score, {}, {.from = Millis{500}})),
                 "note_on 1 60 90; note_off 1 60 0");
    }

    void aBoxThatARuleKeepsOpenIsStartedAtItsWrittenEnd() {
        const Score score = scoreOf(R"('objects': [
            {'id': 'one', 'kind': 'constraint', 'start': 0, 'duration': 3000, 'range': [1, null], 'rule': 'count() <= 1', 'over': 'x'},
            {'id': 'solo', 'kind': 'texture', 'start': 0, 'duration': 1500, 'tags': 'x'},
            {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 1000, 'range': [1, null]},
            {'id': 'b', 'kind': 'texture', 'start': 1000, 'duration': 500, 'tags': 'x'}],
            'relations': [['a', 'meets', 'b']])");
        QCOMPARE(rehearse(score, {}, {.from = Millis{1000}}).about("a|start b"),
                 "0 start a; 500 end a; 500 start b");
    }

    void aBoxThatIsEditedWhilePausedAtItsEndSoundsOnlyIfLengthened() {
        const Score score =
            scoreOf(R"('objects': [{'id': 'b', 'kind': 'texture', 'start': 1000, 'duration': 1000},
            {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 1000, 'process': {'type': 'notes', 'notes': [[900, 300, 60, 90, 1]]}}])");
        const auto after = [&](const Edit& step) {
            return rehearse(score, "10 /fermata/pause\n20 /fermata/from 1000\n30 " +
                                       formatMessage(control::edit({&step, 1})) +
                                       "\n40 /fermata/play")
                .about("send");
        };
        QCOMPARE(after(edit::Resize{"a", Millis{1500}}),
                 "40 send a note_on 1 60 90; 240 send a note_off 1 60 0");
        Object late = score.page[2];
        late.content.edit().processes = {
            NotesProcess{{{Millis{1000}, Millis{900}}, {Millis{2000}, Millis{900}}}}};
        QCOMPARE(after(edit::Set{late}), "");
    }

    void undoGoTakesBackOneCueAndLeavesTheRestPlaying() {
        const Score score = scoreOf(R"('objects': [
            {'id': 'drone', 'kind': 'texture', 'start': 0, 'duration': 9000, 'on_start': ['/light 0.1', 'note_on 2 40 90'], 'on_end': ['note_off 2 40 0']},
            {'id': 'one', 'kind': 'texture', 'start': 0, 'duration': 3000, 'range': [1, null], 'on_start': ['/one on'], 'on_end': ['/one off'],
             'process': {'type': 'notes', 'notes': [[0, 2000, 60, 90, 1]]}},
            {'id': 'cue', 'kind': 'event', 'start': 3000, 'trigger': '/p', 'on_start': ['/light 0.8', 'cc 1 10 0', 'note_on 1 70 90']},
            {'id': 'two', 'kind': 'texture', 'start': 3000, 'duration': 1000, 'on_end': ['/two off']}],
            'relations': [['one', 'meets', 'cue'], ['cue', 'meets', 'two']])");
        const Transcript transcript =
            rehearse(score, "500 /p\n800 /fermata/undo_go\n900 /fermata/undo_go\n2500 /p");
        QCOMPARE(transcript.about("800|900|2000"),
                 "800 undone cue; 800 end two; 800 send two /two off; 800 send cue note_off 1 70 "
                 "0; 800 start one; "
                 "800 send one /one on; 800 send cue cc 1 10 64; 800 send drone /light 0.1; 800 "
                 "send one note_on 1 60 90; "
                 "800 armed cue; 900 ignored - /fermata/undo_go; 2000 send one note_off 1 60 0");
        QCOMPARE(transcript.about("trigger|end drone"),
                 "500 trigger cue; 2500 trigger cue; 9000 end drone");
    }

    void undoGoWorksAfterAnEditAndDuringAPause() {
        const Transcript transcript =
            rehearse(twoScenes(),
                     "100 /p\n700 /p\n800 /fermata/edit \"resize two 500\"\n900 /fermata/pause\n"
                     "950 /fermata/undo_go\n1000 /fermata/play\n5000 /p");
        QCOMPARE(transcript.about("undone|armed cue2|note_on 1 62|end score"),
                 "101 armed cue2; 500 send one note_on 1 62 90; 950 undone cue2; 1000 send one "
                 "note_on 1 62 90; "
                 "1000 armed cue2; 5500 end score");
    }

    void undoGoIsRefusedOnceTheWindowHasClosed() {
        const Score score =
            scoreOf(R"('objects': [{'id': 'long', 'kind': 'texture', 'start': 0, 'duration': 9000},
            {'id': 'wait', 'kind': 'interval', 'start': 0, 'duration': 500, 'range': [0, 1000]},
            {'id': 'cue', 'kind': 'event', 'start': 500, 'trigger': '/p'}],
            'relations': [['wait', 'starts', 'score'], ['wait', 'meets', 'cue']])");
        const Transcript transcript = rehearse(score, "100 /p\n1000 /fermata/undo_go");
        QCOMPARE(std::ranges::find(transcript.lines, Word::Ignored, &TraceLine::word)->detail,
                 "cue cannot be taken back: its window has closed");
    }

    void anUnknownCommandIsIgnoredUnlessTheScoreListensForIt() {
        const Score score = scoreOf(
            R"('objects': [{'id': 'cue', 'kind': 'event', 'start': 500, 'trigger': '/fermata/mine'}])");
        const Transcript transcript =
            rehearse(score, "10 /fermata/bakc\n20 /fermata/go 0\n30 /other\n40 /fermata/mine");
        QCOMPARE(transcript.about("ignored|trigger"), "10 ignored - /fermata/bakc; 40 trigger cue");
        QCOMPARE(std::ranges::find(transcript.lines, Word::Ignored, &TraceLine::word)->detail,
                 R"(there is no such command (did you mean "/fermata/back"?))");
    }

    void aBoxStaysOpenIfAWaitingTextureTakesItsSuccessorsPlace() {
        const Score score = scoreOf(R"('objects': [
            {'id': 'one', 'kind': 'constraint', 'start': 0, 'duration': 4000, 'rule': 'count() <= 1', 'over': 'x'},
            {'id': 'solo', 'kind': 'texture', 'start': 0, 'duration': 1000, 'tags': 'x'},
            {'id': 'queued', 'kind': 'texture', 'start': 500, 'duration': 1000, 'tags': 'x'},
            {'id': 'drone', 'kind': 'texture', 'start': 0, 'duration': 1000, 'range': [1, null]},
            {'id': 'next', 'kind': 'texture', 'start': 1000, 'duration': 500, 'tags': 'x'}],
            'relations': [['drone', 'meets', 'next']])");
        QCOMPARE(rehearse(score, {}, {.from = Millis{1000}}).about("drone"),
                 "0 start drone; 1000 end drone");
    }

    void aJumpPutsBackMasterTuningAndMonoMode() {
        const Score score =
            scoreOf(R"('objects': [{'id': 'long', 'kind': 'texture', 'start': 0, 'duration': 900},
            {'id': 'a', 'kind': 'event', 'start': 100, 'on_start': ['sysex 7F 7F 04 04 00 45', 'cc 1 126 1']}])");
        QCOMPARE(sent(rehearse(score, "200 /fermata/back", {}, Millis{250})),
                 "sysex 7F 7F 04 04 00 45; cc 1 126 1; cc 1 127 0; sysex 7F 7F 04 04 00 40");
    }

    void undoGoStrikesAgainATiedNoteThatTheCueEnded() {
        const Score score =
            scoreOf(R"('objects': [{'id': 'long', 'kind': 'texture', 'start': 0, 'duration': 900},
            {'id': 'a', 'kind': 'event', 'start': 0, 'on_start': ['note_on 1 48 90']},
            {'id': 'cue', 'kind': 'event', 'start': 500, 'trigger': '/p', 'on_start': ['note_off 1 48 0']}])");
        QCOMPARE(
            rehearse(score, "100 /p\n200 /fermata/undo_go\n300 /p").about("send"),
            "0 send a note_on 1 48 90; 100 send cue note_off 1 48 0; 200 send a note_on 1 48 90; "
            "300 send cue note_off 1 48 0");
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::RehearsingTest)
#include "rehearsing_test.moc"
