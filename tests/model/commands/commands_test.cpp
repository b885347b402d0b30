#include "model/commands/arrange.h"
#include "model/commands/clipboard.h"
#include "model/commands/cue_windows.h"
#include "model/commands/waiting.h"
#include "model/edits/apply.h"
#include "model/file/score_file.h"

#include <QTest>

using namespace fermata;
using namespace std::chrono_literals;

namespace {

using Ids = std::vector<std::string>;

Score scoreOf(const std::string& keys) {
    auto loaded = readScore(R"({"fermata": 1, )" + keys + "}");
    if (!loaded)
        throw std::runtime_error{loaded.error().message};
    return std::move(loaded->score);
}

/// The score that a command made, which must reopen as it is.
Score madeBy(const CommandOutcome& outcome) {
    if (!outcome)
        throw std::runtime_error{outcome.error().message};
    const auto reopened = readScore(writeScore(outcome->score));
    if (!reopened || reopened->score != outcome->score)
        throw std::runtime_error{"it does not reopen: " + writeScore(outcome->score)};
    return outcome->score;
}

const Object& at(const Score& score, const char* id) {
    return score.page[score.page.find(id).value()];
}

/// Such as "1000..5000", or "1000.." for a cue that waits for ever.
std::string windowOf(const Score& score, const char* id) {
    const CueWindow window = CueWindows{score.page}.of(score.page.find(id).value());
    return std::to_string(window.opens.count()) + ".." +
           (window.closes ? std::to_string(window.closes->count()) : "");
}

const std::string chain = R"("objects": [
    {"id": "a", "kind": "texture", "start": 1000, "duration": 3000},
    {"id": "b", "kind": "texture", "start": 4000, "duration": 2000},
    {"id": "c", "kind": "texture", "start": 9000, "duration": 1000},
    {"id": "inner", "kind": "texture", "in": "c", "start": 9200, "duration": 500}],
    "relations": [["a", "meets", "b"]])";

const std::string section = R"("objects": [
    {"id": "section", "kind": "texture", "start": 1000, "duration": 9000},
    {"id": "a", "kind": "texture", "in": "section", "start": 2000, "duration": 2000, "range": [500, null]},
    {"id": "cue", "kind": "event", "in": "section", "start": 4000, "trigger": "go"},
    {"id": "b", "kind": "texture", "in": "section", "start": 4000, "duration": 3000}],
    "relations": [["a", "meets", "cue"], ["cue", "meets", "b"]])";

} // namespace

class CommandsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aRigidSectionGivesAHiddenDeadline() {
        QCOMPARE(windowOf(scoreOf(section), "cue"), "2500..7000");
    }

    void aCueAtTheEndOfARigidBoxHasNoFreedom() {
        const Score score = scoreOf(R"("objects": [
            {"id": "a", "kind": "texture", "start": 1000, "duration": 3000},
            {"id": "cue", "kind": "event", "start": 4000, "trigger": "go"}],
            "relations": [["a", "meets", "cue"]])");
        QVERIFY(!CueWindows{score.page}.of(2).hasFreedom());
        QCOMPARE(windowOf(madeBy(waitForPerformer(score, startOf(2))), "cue"), "1001..");
    }

    void aCueDoesNotWaitForTheContentsThatItHurries() {
        const Score score = scoreOf(R"("objects": [
            {"id": "a", "kind": "texture", "start": 0, "duration": 8000, "range": [1, null]},
            {"id": "x", "kind": "texture", "in": "a", "start": 1000, "duration": 5000, "range": [200, null]},
            {"id": "cue", "kind": "event", "start": 8000, "trigger": "go"}],
            "relations": [["a", "meets", "cue"]])");
        QCOMPARE(windowOf(score, "cue"), "1200..");
    }

    void waitingFreesOnlyWhatMustStretch() {
        const Score score = madeBy(waitForPerformer(scoreOf(chain), startOf(2)));
        QCOMPARE(windowOf(score, "cue1"), "1001..");
        QVERIFY(at(score, "a").range && !at(score, "b").range && !at(score, "c").range);
        QCOMPARE(at(score, "b").start, 4s);
        QVERIFY(waitForPerformer(score, endOf(1)).error().message.ends_with("for cue1"));
    }

    void waitingStretchesTheRigidBoxAround() {
        const Score score = madeBy(waitForPerformer(scoreOf(chain), startOf(4)));
        QCOMPARE(windowOf(score, "cue1"), "9000..");
        QVERIFY(at(score, "c").range == Range{1s});
    }

    void waitingKeepsAWrittenMaximum() {
        const Score score = scoreOf(R"("objects": [
            {"id": "a", "kind": "texture", "start": 0, "duration": 3000, "range": [2000, 5000]}])");
        QCOMPARE(windowOf(madeBy(waitForPerformer(score, endOf(1))), "cue1"), "2000..5000");
    }

    void waitingAtTheVeryStartUntiesTheScore() {
        const Score score = scoreOf(R"("objects": [
            {"id": "a", "kind": "texture", "start": 0, "duration": 3000}],
            "relations": [["a", "equals", "score"]])");
        QCOMPARE(windowOf(madeBy(waitForPerformer(score, startOf(1))), "cue1"), "0..");
    }

    void holdingMakesEveryLaterBoxWait() {
        const Score score = madeBy(holdEverything(scoreOf(chain), 5s));
        QCOMPARE(windowOf(score, "cue1"), "4000..");
        const Score late = applyEdit(score, edit::Place{"cue1", 20s}).value();
        QVERIFY(at(late, "c").start >= 20s && at(late, "b").end() >= 20s);
        QVERIFY(!holdEverything(score, 10s));
    }

    void aCueListChainsBoxesOnOnePedal() {
        const Score score = madeBy(makeCueList(scoreOf(chain), Ids{"c", "a", "b"}));
        QCOMPARE(at(score, "c").start, 6s);
        QCOMPARE(at(score, "inner").start, 6200ms);
        QCOMPARE(windowOf(score, "cue1"), "0..");
        QCOMPARE(windowOf(score, "cue2"), "1001..");
        QCOMPARE(windowOf(score, "cue3"), "4001..");
        QCOMPARE(formatTrigger(*at(score, "cue3").content->trigger), "cc * 64");
        QVERIFY(madeBy(makeCueList(score, Ids{"a", "b", "c"})) == score);
    }

    void aCopyKeepsInnerRelationsAndDropsTheRest() {
        const Score score = madeBy(duplicateObjects(scoreOf(section), Ids{"section"}));
        QCOMPARE(at(score, "section2").start, 10s);
        QCOMPARE(windowOf(score, "cue2"), "11500..16000");
        QVERIFY(excerptOf(scoreOf(chain), Ids{"b", "c"}).page.relations.empty());
    }

    void aPasteBringsTheOutputThatItNeeds() {
        const Score source = scoreOf(R"("outputs": [{"name": "piano", "midi": "Grand"}], "objects":
            [{"id": "a", "kind": "event", "start": 700, "on_start": ["piano: program 1 5"]}])");
        const Score score = madeBy(pasteExcerpt({}, excerptOf(source, Ids{"a"}), rootIndex, 2s));
        QCOMPARE(at(score, "a").start, 2s);
        QCOMPARE(score.outputs.back().address, "Grand");
    }

    void aPasteThatBreaksARuleIsRefused() {
        const Score score = scoreOf(R"json("objects": [
            {"id": "limit", "kind": "constraint", "start": 0, "duration": 9000, "rule": "count() <= 1"},
            {"id": "a", "kind": "texture", "start": 1000, "duration": 3000}])json");
        const auto refused = pasteExcerpt(score, excerptOf(score, Ids{"a"}), rootIndex, 2s);
        QCOMPARE(refused.error().culprits.at(0).ids.at(0), "limit");
    }

    void aCommandMayNotLeaveTheSilenceThatAnEditMayNot() {
        const Score score = scoreOf(R"json("objects": [
            {"id": "never_silent", "kind": "constraint", "start": 0, "duration": 2000, "rule": "count() >= 1"},
            {"id": "a", "kind": "texture", "start": 0, "duration": 3000}])json");
        const auto edited = applyEdit(score, edit::Place{"a", 500ms});
        const auto shifted = shiftObjects(score, Ids{"a"}, 500ms);
        QVERIFY(!edited && !shifted);
        QCOMPARE(shifted.error().message, edited.error().message);
        QCOMPARE(shifted.error().culprits.at(0).ids, Ids{"never_silent"});
    }

    void aBlockStopsAsOne() {
        const Score score = madeBy(shiftObjects(scoreOf(chain), Ids{"b", "c"}, -3s));
        QCOMPARE(at(score, "b").start, 3s);
        QCOMPARE(at(score, "c").start, 8s);
        QCOMPARE(at(score, "inner").start, 8200ms);
    }

    void aligns() {
        const auto startOfC = [](Alignment alignment) {
            return at(madeBy(alignObjects(scoreOf(chain), Ids{"b", "c"}, alignment)), "c").start;
        };
        QCOMPARE(startOfC(Alignment::Starts), 4s);
        QCOMPARE(startOfC(Alignment::Sequence), 6s);
        const Score ends = madeBy(alignObjects(scoreOf(chain), Ids{"b", "c"}, Alignment::Ends));
        QCOMPARE(at(ends, "b").end(), 10s);
    }

    void groupsAndRemoves() {
        const Score grouped = madeBy(groupObjects(scoreOf(chain), Ids{"a", "b"}));
        QCOMPARE(at(grouped, "group1").duration, 5s);
        QVERIFY(!groupObjects(grouped, Ids{"a", "c"}));
        const Score rest = madeBy(removeObjects(grouped, Ids{"a", "c", "inner"}));
        QCOMPARE(rest.page.objects.size(), 3U);
        QCOMPARE(rest.page.root().duration, 6s);
    }

    void everyCommandCanBeSaidAsEdits() {
        const Score score = scoreOf(chain);
        const Ids ids{"b", "c"};
        for (const CommandOutcome& outcome :
             {waitForPerformer(score, startOf(2)), holdEverything(score, 5s),
              makeCueList(score, ids), duplicateObjects(score, ids), groupObjects(score, ids),
              removeObjects(score, ids), shiftObjects(score, ids, 2s)}) {
            const auto edits = editsBetween(score.page, madeBy(outcome).page);
            QCOMPARE(writeScore(applyEdits(score, edits).value()), writeScore(outcome->score));
        }
    }
};

QTEST_GUILESS_MAIN(CommandsTest)
#include "commands_test.moc"
