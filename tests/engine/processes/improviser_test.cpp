#include "model/edits/apply.h"
#include "model/file/score_file.h"
#include "tests/engine/processes/played_notes.h"
#include "tests/model/random_score.h"

#include <QTest>

#include <set>

namespace fermata::test {
namespace {

using namespace std::chrono_literals;

std::string improviser(const std::string& id, int start, int duration, const std::string& keys) {
    return "{'id': '" + id + "', 'kind': 'texture', 'start': " + std::to_string(start) +
           ", 'duration': " + std::to_string(duration) + ", 'process': {'type': 'improviser', " +
           keys + "}}";
}

Score solo(const std::string& keys) {
    return scoreOf("'objects': [" + improviser("a", 0, 20'000, keys) + "]");
}

std::set<int> distinctKeysOf(const Transcript& trace, std::string_view id) {
    const std::vector<int> keys = keysOf(notesOf(trace, id));
    return {keys.begin(), keys.end()};
}

std::string tune() {
    return melody({60, 62, 64, 60, 62, 67, 64, 62});
}

} // namespace

class ImproviserTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void comesInOnTheBeatAfterNNotesAndGoesOnLearning() {
        QVERIFY(notesOf(rehearse(solo("'n': 9"), tune()), "a").empty());
        const Transcript trace = rehearse(solo("'n': 4"), tune());
        const std::vector<PlayedNote> notes = notesOf(trace, "a");
        QCOMPARE(notes.at(0).start, 800ms);
        QCOMPARE(distinctKeysOf(trace, "a"), (std::set{60, 62, 64, 67}));
        QCOMPARE(notes.at(20).length, 150ms);
        QCOMPARE(notes.at(21).start - notes.at(20).start, 200ms);
        QVERIFY(!isAnyHanging(notes));
    }

    void hearsOnlyItsOwnChannel() {
        QVERIFY(notesOf(rehearse(solo("'n': 1"), melody({60, 62}, 0, 80, 2)), "a").empty());
    }

    void playsChordsWhole() {
        const std::vector<PlayedNote> notes =
            notesOf(rehearse(solo("'n': 4"), "0 note_on 1 60 80\n10 note_on 1 64 80\n"
                                             "300 note_on 1 62 80\n320 note_on 1 65 80\n"),
                    "a");
        std::map<Time, std::set<int>> struck;
        for (const PlayedNote& note : notes)
            struck[note.start].insert(note.key);
        std::set<std::set<int>> chords;
        for (const auto& [time, keys] : struck)
            chords.insert(keys);
        QCOMPARE(chords, (std::set<std::set<int>>{{60, 64}, {62, 65}}));
    }

    void settlesOnThePlayersLevelWithoutSwinging() {
        const std::string take =
            melody(std::vector(12, 60), 0, 100) + melody(std::vector(4, 60), 2400, 30);
        const std::vector<PlayedNote> notes =
            notesOf(rehearse(solo("'n': 8, 'tau': 4"), take), "a");
        QCOMPARE(notes.front().velocity, 100);
        double sum = 0;
        const auto late = std::span{notes}.last(60);
        for (const PlayedNote& note : late) {
            sum += note.velocity;
            QVERIFY2(note.velocity <= 64, qPrintable(QString::number(note.velocity)));
        }
        QVERIFY2(std::abs(sum / 60 - 30) < 3, qPrintable(QString::number(sum / 60)));
    }

    void theSeedAndTheTakeDecideAll() {
        const auto played = [](std::uint64_t seed) {
            return rehearse(solo("'n': 8"), tune(), {.seed = seed}).text();
        };
        QCOMPARE(played(1), played(1));
        QVERIFY(played(1) != played(2));
    }

    void playersTeachOneOracleThatLaterTexturesShare() {
        const Score score = scoreOf(
            "'objects': [" +
            improviser("ear", 0, 3000,
                       "'oracle': 'o', 'plays': false, 'listen': ['note_on 1', 'note_on 3']") +
            ", " + improviser("a", 4000, 9000, "'oracle': 'o', 'n': 4, 'listen': []") + ", " +
            improviser("b", 4000, 9000, "'oracle': 'o', 'n': 4, 'listen': [], 'to': '/b'") + ", " +
            improviser("stranger", 4000, 9000, "'n': 1") + "]");
        const Transcript trace = rehearse(score, melody({60, 62}) + melody({70, 72}, 1000, 80, 3));
        QCOMPARE(distinctKeysOf(trace, "a"), (std::set{60, 62, 70, 72}));
        QCOMPARE(distinctKeysOf(trace, "b"), (std::set{60, 62, 70, 72}));
        QVERIFY(keysOf(notesOf(trace, "a")) != keysOf(notesOf(trace, "b")));
        QVERIFY(notesOf(trace, "ear").empty() && notesOf(trace, "stranger").empty());
    }

    void aNoteThatTwoSharersHearIsLearnedOnce() {
        const std::string keys = "'oracle': 'o', 'n': 3";
        const Score score = scoreOf("'objects': [" + improviser("a", 0, 3000, keys) + ", " +
                                    improviser("b", 0, 3000, keys) + "]");
        QVERIFY(notesOf(rehearse(score, melody({60, 62})), "a").empty());
        QVERIFY(!notesOf(rehearse(score, melody({60, 62, 64})), "a").empty());
    }

    void isPrimedFromWrittenNotes() {
        const Score score =
            scoreOf("'objects': [" + improviser("a", 0, 9000, "'prime': 'theme', 'n': 3") +
                    "], 'templates': [{'id': 'theme', 'kind': 'texture', 'duration': 900, "
                    "'process': {'type': "
                    "'notes', 'notes': [[0, 90, 50, 80, 1], [100, 90, 53, 80, 1], [200, 90, 57, "
                    "80, 1]]}}]");
        const Transcript trace = rehearse(score);
        QCOMPARE(notesOf(trace, "a").at(0).start, 0ms);
        QCOMPARE(distinctKeysOf(trace, "a"), (std::set{50, 53, 57}));
    }

    void followsItsPrimerThroughARenameEvenFromATemplate() {
        const Score score =
            scoreOf("'objects': [" + improviser("a", 0, 9, "'prime': 'theme'") +
                    ", {'id': 'theme', 'kind': 'texture', 'duration': 9}], 'templates': [" +
                    improviser("b", 0, 9, "'prime': 'theme'") + "]");
        const Score renamed = applyEdit(score, edit::Rename{"theme", "tune"}).value();
        for (const Page* page : {&renamed.page, &*renamed.templates})
            QCOMPARE(std::get<ImproviserProcess>((*page)[1].content->processes.at(0)).prime,
                     std::vector<std::string>{"tune"});
    }

    void itsSettingsChangeLive() {
        const Score score = solo("'alpha_from': 'cc 1 20', 'tau_from': '/memory'");
        const std::string turns = "2000 cc 1 20 127\n2001 /a/beta 0.5\n2002 /a/gamma 99\n"
                                  "2003 /memory 3.2\n2004 /a/beta x\n";
        const Transcript trace = rehearse(score, tune() + turns);
        QCOMPARE(trace.about("tuned"), "2000 tuned a alpha=1.0; 2001 tuned a beta=0.5; "
                                       "2002 tuned a gamma=10.0; 2003 tuned a tau=3");
        QVERIFY(keysOf(notesOf(trace, "a")) != keysOf(notesOf(rehearse(score, tune()), "a")));
    }

    void hearsAndPlaysOsc() {
        const Transcript trace = rehearse(solo("'n': 2, 'listen': '/in', 'to': '/out 7'"),
                                          "0 /in 60.0 90 100\n400 /in 60 90 100\n");
        QVERIFY(trace.about("send").startsWith("800 send a /out 7 60 90; 900 send a /out 7 60 0"));
    }

    void stopPauseAndJumpLeaveNoNoteHanging() {
        for (const std::string target : {"note_on 2", "/out"})
            for (const std::string command : {"stop", "panic", "pause", "from 19990"}) {
                const Transcript trace =
                    rehearse(solo("'to': '" + target + "'"), tune() + "3050 /fermata/" + command);
                const std::vector<PlayedNote> notes = notesOf(trace, "a");
                QVERIFY2(!isAnyHanging(notes), command.c_str());
                QCOMPARE(notes.back().start + *notes.back().length, 3050ms);
            }
    }

    void followsTheSpeed() {
        const auto notes = notesOf(rehearse(solo("'n': 8"), tune() + "3000 /fermata/speed 2"), "a");
        QCOMPARE(notes.at(21).start - notes.at(20).start, 100ms);
    }

    void isSilentWhenMuted() {
        Score score = scoreOf("'objects': [" + improviser("a", 0, 5000, "'n': 1") +
                              ", {'id': 'no', 'kind': 'constraint', 'start': 0, 'duration': 5000, "
                              "'rule': 'count() = 0'}]");
        score.page[1].content.edit().onConflict = OnConflict::Mute;
        const Transcript trace = rehearse(score, tune());
        QCOMPARE(trace.about("muted|send"), "0 muted a no");
    }

    void survivesASaveAndNamesItsFaults() {
        const Score score = solo("'listen': ['note_on *', '/in 2'], 'to': '/out', 'oracle': 'o', "
                                 "'n': 3, 'alpha': 0.25, 'beta_from': 'cc 1 7', 'plays': false");
        QVERIFY(readScore(writeScore(score)).value().score == score);
        for (const auto& [keys, cause] : {std::pair{R"("beta": 0)", "beta"},
                                          {R"("tau": 1.5)", "whole"},
                                          {R"("listen": "cc 1 7")", "note_on 1"},
                                          {R"("to": "synth: note_on 1")", "synth"}}) {
            std::string text = "{'fermata': 1, 'objects': [" + improviser("a", 0, 9, keys) + "]}";
            std::ranges::replace(text, '\'', '"');
            const auto read = readScore(text);
            QVERIFY2(!read && read.error().message.find(cause) != std::string::npos, keys);
        }
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::ImproviserTest)
#include "improviser_test.moc"
