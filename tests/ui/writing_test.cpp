#include "engine/simulate.h"
#include "model/file/score_file.h"
#include "tests/ui/studio.h"
#include "ui/look/theme.h"
#include "ui/text.h"

#include <QApplication>
#include <QClipboard>

using namespace fermata;
using namespace fermata::ui;

namespace {

using Ids = std::vector<std::string>;

constexpr const char* loose = R"("objects": [
    {"id": "a", "kind": "texture", "start": 1000, "duration": 3000, "lane": 0},
    {"id": "b", "kind": "texture", "name": "Big bell", "start": 6000, "duration": 2000, "lane": 1},
    {"id": "c", "kind": "texture", "name": "Small bell", "start": 10000, "duration": 4000, "range": [1000, 6000], "lane": 2}])";

QStringList relationsOf(const Score& score) {
    QStringList texts;
    for (const Relation& relation : score.page.relations)
        texts.append(toQt(NamedRelation::of(score.page, relation).text()));
    return texts;
}

void selectBoxes(Studio& studio, const Ids& ids) {
    studio.key(Qt::Key_Escape);
    for (const std::string& id : ids)
        studio.click(studio.middleOf(id), Qt::ShiftModifier);
}

/// The trace of a performance in which GO comes at each of these times.
class Rehearsed : public TraceSink {
public:
    Rehearsed(const Score& score, const std::vector<Millis>& presses) {
        std::vector<TakeLine> take;
        take.reserve(presses.size());
        for (const Millis time : presses)
            take.push_back({time, parseInput("go").value()});
        auto performance = Performance::prepare(score);
        simulate(performance.value(), take, *this);
    }
    void record(TraceLine line) override { lines.append(toQt(formatTraceLine(line))); }

    QStringList lines;
};

} // namespace

class WritingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void draggingAnEdgeOntoAnotherTiesThem() {
        Studio studio{loose};
        studio.press(studio.endOf("a"));
        studio.moveTo(studio.startOf("b"));
        QVERIFY(studio.timeline.preview().caption.contains("a meets b"));
        studio.release();
        QCOMPARE(studio.written("a").end(), 6s);
        studio.drag(studio.endOf("b"), studio.endOf("c"));
        QCOMPARE(relationsOf(studio.score()), (QStringList{"a meets b", "c finishes b"}));
        studio.key(Qt::Key_Z, Qt::ControlModifier);
        studio.drag(studio.startOf("b"), studio.startOf("c"));
        QCOMPARE(relationsOf(studio.score()), QStringList{"a meets b"});
    }

    void altResizesWithoutTying() {
        Studio studio{loose};
        studio.press(studio.endOf("a"), Qt::AltModifier);
        studio.moveTo(studio.startOf("b"));
        studio.release();
        QVERIFY(studio.written("a").end() > 5900ms);
        QVERIFY(studio.score().page.relations.empty());
    }

    void droppingACueOnAnEdgeTiesItAndMarksItIfItIsStuck() {
        Studio studio{loose};
        studio.key(Qt::Key_E);
        studio.click(studio.at(2s, 250));
        studio.drag(studio.middleOf("cue1"), studio.endOf("a"));
        QCOMPARE(relationsOf(studio.score()), QStringList{"a meets cue1"});
        QVERIFY2(studio.errors().contains("No freedom"), qPrintable(studio.errors()));
        studio.key(Qt::Key_Escape);
        const auto inkOfCue = [&] {
            return studio.colourAt(studio.middleOf("cue1") - QPoint{1, 0});
        };
        QCOMPARE(inkOfCue(), Theme::dark().fault);
        studio.select("cue1");
        studio.push("Give it freedom");
        QCOMPARE(inkOfCue(), Theme::dark().event);
    }

    void dragsTheHandlesOfARange() {
        Studio studio{loose};
        studio.select("c");
        const auto handles = [&] { return *studio.timeline.shapes().rangeHandlesOf(3); };
        const int y = handles().shortest.toPoint().y();
        studio.drag(handles().shortest.toPoint(), studio.at(12s, y));
        studio.drag(handles().longest.toPoint(), studio.at(18s, y));
        QVERIFY((studio.written("c").range == Range{2s, 8s}));
        studio.drag(handles().longest.toPoint(), studio.at(11s, y));
        QVERIFY((studio.written("c").range == Range{2s, 4s}));
        studio.doubleClick(handles().longest.toPoint());
        QVERIFY((studio.written("c").range == Range{2s}));
    }

    void aCueShowsItsWindow() {
        Studio studio{loose};
        studio.select("c");
        studio.key(Qt::Key_E, Qt::ShiftModifier);
        studio.key(Qt::Key_Escape);
        const int y = qRound(studio.rectOf("cue1").bottom()) + 3;
        const auto isMarked = [&](Millis date) {
            return studio.colourAt(studio.at(date, y)) != studio.colourAt(studio.at(date, y + 8));
        };
        QVERIFY(!isMarked(10900ms) && isMarked(11100ms) && isMarked(15900ms) && !isMarked(16100ms));
    }

    void waitingIsOneActionAndOneUndoStep() {
        Studio studio{loose};
        const Score before = studio.score();
        studio.key(Qt::Key_W);
        studio.click(studio.endOf("a"));
        QVERIFY(Rehearsed(studio.score(), {30s}).lines.contains("30000 end a"));
        studio.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(studio.score() == before);
        studio.rightClick(studio.startOf("b"));
        studio.chooseFromMenu("Wait for the Performer Here");
        QVERIFY(Rehearsed(studio.score(), {30s}).lines.contains("30000 start b"));
    }

    void holdingDelaysAllThatIsLaterAlike() {
        Studio studio{loose};
        studio.click(studio.at(7s, 300));
        studio.key(Qt::Key_H);
        const QStringList late = Rehearsed{studio.score(), {20s}}.lines;
        for (const char* line : {"4000 end a", "6000 start b", "21000 end b", "23000 start c"})
            QVERIFY2(late.contains(line), qPrintable(late.join('\n')));
    }

    void aCueListStepsOnOnePedal() {
        Studio studio{loose};
        studio.key(Qt::Key_A, Qt::ControlModifier);
        studio.key(Qt::Key_L);
        const QStringList steps = Rehearsed{studio.score(), {5s, 6s, 60s}}.lines;
        for (const char* line : {"5000 start a", "6000 end a", "6000 start b", "60000 start c"})
            QVERIFY2(steps.contains(line), qPrintable(steps.join('\n')));
    }

    void aWholeCueListLearnsOnePedal() {
        Studio studio{loose};
        studio.key(Qt::Key_A, Qt::ControlModifier);
        studio.key(Qt::Key_L);
        studio.push("Learn");
        studio.play("cc 1 67 127");
        for (const char* cue : {"cue1", "cue2", "cue3"})
            QTRY_COMPARE(formatTrigger(*studio.written(cue).content->trigger), "cc 1 67");
    }

    void aDrawnRuleLastsAsLongAsTheBoxesUnderIt() {
        Studio studio{loose};
        studio.key(Qt::Key_A, Qt::ControlModifier);
        studio.key(Qt::Key_L);
        studio.key(Qt::Key_C);
        studio.drag(studio.at(0s, 400), studio.at(11s, 400));
        const QStringList slow = Rehearsed{studio.score(), {5s, 6s, 60s}}.lines;
        QVERIFY2(slow.contains("65000 end constraint1"), qPrintable(slow.join('\n')));
    }

    void aFirstNameGivesTheIdAndEnterGivesTheKeysBack() {
        Studio studio;
        studio.doubleClick(studio.at(1s, 20));
        studio.key(Qt::Key_F2);
        QTest::keyClicks(QApplication::focusWidget(), "Low drone!");
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
        QCOMPARE(QApplication::focusWidget(), &studio.find("Id"));
        QCOMPARE(studio.textOf("Id"), "low_drone");
        studio.enter("Name", "Hum");
        QCOMPARE(studio.written("low_drone").content->name, "Hum");
        QCOMPARE(QApplication::focusWidget(), &studio.timeline);
    }

    void aSelectionIsDraggedAsABlockAndStopsAsOne() {
        Studio studio{loose};
        selectBoxes(studio, {"a", "c"});
        studio.press(studio.middleOf("c"));
        studio.moveTo(studio.later(studio.middleOf("c"), -3s));
        QVERIFY(studio.timeline.preview().caption.contains("Stopped"));
        QCOMPARE(studio.timeline.preview().reach->first, 9s);
        studio.release();
        QVERIFY(studio.written("a").start == 0s && studio.written("c").start == 9s);
        studio.select("c");
        QCOMPARE(studio.session.selection().ids(), Ids{"c"});
    }

    void nudgesAlignsAndColours() {
        Studio studio{loose};
        selectBoxes(studio, {"a", "b"});
        studio.key(Qt::Key_Right, Qt::ShiftModifier);
        studio.key(Qt::Key_Left, Qt::AltModifier);
        QCOMPARE(studio.written("b").start, 6s + 10 * studio.timeline.grid().snapStep() - 1ms);
        studio.key(Qt::Key_Down);
        QCOMPARE(studio.written("a").layout.lane, 1);
        studio.key(Qt::Key_Left, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(studio.written("b").start, studio.written("a").start);
        studio.chooseFromMenuBar({"Arrange", "Colour", "Green"});
        QVERIFY(studio.written("a").layout.colour == "#009e73" &&
                studio.written("c").layout.colour.empty());
    }

    void fiveLinkedBoxesArePastedInAnotherWindowAndUndone() {
        Studio source{loose};
        source.key(Qt::Key_A, Qt::ControlModifier);
        source.key(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(source.written("a2").start, 14s);
        source.select("a2");
        source.key(Qt::Key_Delete);
        source.key(Qt::Key_A, Qt::ControlModifier);
        source.key(Qt::Key_L);
        source.key(Qt::Key_A, Qt::ControlModifier);
        const QStringList links = relationsOf(source.score());
        QCOMPARE(links.size(), 9);
        source.key(Qt::Key_X, Qt::ControlModifier);
        QCOMPARE(source.score().page.objects.size(), 1U);

        Studio target;
        const std::string empty = writeScore(target.score());
        target.click(target.at(2s, 300));
        target.key(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(target.written("a").start, 2s);
        QCOMPARE(relationsOf(target.score()), links);
        target.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(writeScore(target.score()), empty);
    }

    void aHugePasteWorksAndRubbishIsRefusedInWords() {
        Score huge;
        Object box{.duration = 100ms};
        box.content.edit().name = std::string(5000, 'x');
        for (; box.start < 200s; box.start += 100ms) {
            box.id = "b" + std::to_string(box.start.count());
            huge.page.objects.push_back(box);
        }
        huge.page[rootIndex].duration = 200s;
        const QString text = toQt(writeScore(huge));
        QVERIFY(text.size() > 10'000'000);
        Studio studio;
        QApplication::clipboard()->setText(text.left(text.size() - 9));
        studio.key(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(studio.remark().contains("clipboard"));
        QApplication::clipboard()->setText(text);
        studio.key(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(readScore(writeScore(studio.score()))->score.page.objects.size(), 2001U);
    }

    void findsByNameAndZoomsToTheSelection() {
        Studio studio{loose};
        studio.timeline.zoomTo({}, 2s);
        studio.key(Qt::Key_F, Qt::ControlModifier);
        studio.type("Find", "BELL");
        QCOMPARE(studio.session.selection().ids(), (Ids{"b", "c"}));
        for (int press = 0; press < 2; ++press)
            QTest::keyClick(&studio.find("Find"), Qt::Key_Return);
        QCOMPARE(studio.textOf("Matches"), "2 of 2");
        QVERIFY(studio.timeline.viewport()->rect().contains(studio.startOf("c")));
        studio.key(Qt::Key_Z);
        QVERIFY(studio.rectOf("c").left() > 0 &&
                studio.rectOf("c").right() < studio.timeline.width());
        QVERIFY(studio.rectOf("c").width() > studio.timeline.width() * 0.8);
    }

    void theOverviewMovesTheView() {
        Studio studio{loose};
        studio.timeline.zoomTo({}, 2s);
        QWidget& overview = studio.find("Overview");
        studio.dragOn(overview, {10, 10}, {10 + overview.width() * 6 / 15.4, 10});
        QVERIFY(abs(studio.timeline.shapes().view.origin() - 6s) < 30ms);
    }

    void snapsToBeatsUnlessToldNotTo() {
        Studio studio{loose};
        studio.enter("Tempo", "50");
        studio.enter("Metre", "3/4");
        studio.timeline.zoomTo({}, 18s);
        QCOMPARE(studio.timeline.grid().label(3600ms + 2400ms), "2.3");
        studio.drag(studio.middleOf("a"), studio.later(studio.middleOf("a"), 1130ms));
        QCOMPARE(studio.written("a").start, 2100ms);
        studio.key(Qt::Key_S);
        studio.drag(studio.middleOf("a"), studio.later(studio.middleOf("a"), 200ms));
        QVERIFY(abs(studio.written("a").start - 2300ms) < 25ms);
        studio.key(Qt::Key_B, Qt::ControlModifier);
        QCOMPARE(studio.timeline.grid().label(6s), "0:06");
    }
};

QTEST_MAIN(WritingTest)
#include "writing_test.moc"
