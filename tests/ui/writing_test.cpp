#include "engine/simulate.h"
#include "model/file/score_file.h"
#include "tests/ui/editor_fixture.h"
#include "ui/base/text.h"
#include "ui/look/theme.h"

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

void selectBoxes(EditorFixture& editor, const Ids& ids) {
    editor.key(Qt::Key_Escape);
    for (const std::string& id : ids)
        editor.click(editor.middleOf(id), Qt::ShiftModifier);
}

/// The trace of a performance in which GO comes at each of these times.
class SimulatedTrace : public TraceSink {
public:
    SimulatedTrace(const Score& score, const std::vector<Millis>& presses) {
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
        EditorFixture editor{loose};
        editor.press(editor.endOf("a"));
        editor.moveTo(editor.startOf("b"));
        QVERIFY(editor.timeline.preview().caption.contains("a meets b"));
        editor.release();
        QCOMPARE(editor.written("a").end(), 6s);
        editor.drag(editor.endOf("b"), editor.endOf("c"));
        QCOMPARE(relationsOf(editor.score()), (QStringList{"a meets b", "c finishes b"}));
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        editor.drag(editor.startOf("b"), editor.startOf("c"));
        QCOMPARE(relationsOf(editor.score()), QStringList{"a meets b"});
    }

    void altResizesWithoutTying() {
        EditorFixture editor{loose};
        editor.press(editor.endOf("a"), Qt::AltModifier);
        editor.moveTo(editor.startOf("b"));
        editor.release();
        QVERIFY(editor.written("a").end() > 5900ms);
        QVERIFY(editor.score().page.relations.empty());
    }

    void droppingACueOnAnEdgeTiesItAndMarksItIfItIsStuck() {
        EditorFixture editor{loose};
        editor.key(Qt::Key_E);
        editor.click(editor.at(2s, 250));
        editor.drag(editor.middleOf("cue1"), editor.endOf("a"));
        QCOMPARE(relationsOf(editor.score()), QStringList{"a meets cue1"});
        QVERIFY2(editor.errors().contains("No freedom"), qPrintable(editor.errors()));
        editor.key(Qt::Key_Escape);
        const auto inkOfCue = [&] {
            return editor.colourAt(editor.middleOf("cue1") - QPoint{1, 0});
        };
        QCOMPARE(inkOfCue(), Theme::dark().fault);
        editor.select("cue1");
        editor.push("Give it freedom");
        QCOMPARE(inkOfCue(), Theme::dark().event);
    }

    void dragsTheHandlesOfARange() {
        EditorFixture editor{loose};
        editor.select("c");
        const auto handles = [&] { return *editor.timeline.shapes().rangeHandlesOf(3); };
        const int y = handles().shortest.toPoint().y();
        editor.drag(handles().shortest.toPoint(), editor.at(12s, y));
        editor.drag(handles().longest.toPoint(), editor.at(18s, y));
        QVERIFY((editor.written("c").range == Range{2s, 8s}));
        editor.drag(handles().longest.toPoint(), editor.at(11s, y));
        QVERIFY((editor.written("c").range == Range{2s, 4s}));
        editor.doubleClick(handles().longest.toPoint());
        QVERIFY((editor.written("c").range == Range{2s}));
    }

    void aCueShowsItsWindow() {
        EditorFixture editor{loose};
        editor.select("c");
        editor.key(Qt::Key_E, Qt::ShiftModifier);
        editor.key(Qt::Key_Escape);
        const int y = qRound(editor.rectOf("cue1").bottom()) + 3;
        const auto isMarked = [&](Millis date) {
            return editor.colourAt(editor.at(date, y)) != editor.colourAt(editor.at(date, y + 8));
        };
        QVERIFY(!isMarked(10900ms) && isMarked(11100ms) && isMarked(15900ms) && !isMarked(16100ms));
    }

    void waitingIsOneActionAndOneUndoStep() {
        EditorFixture editor{loose};
        const Score before = editor.score();
        editor.key(Qt::Key_W);
        editor.click(editor.endOf("a"));
        QVERIFY(SimulatedTrace(editor.score(), {30s}).lines.contains("30000 end a"));
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(editor.score() == before);
        editor.rightClick(editor.startOf("b"));
        editor.chooseFromMenu("Wait for the Performer Here");
        QVERIFY(SimulatedTrace(editor.score(), {30s}).lines.contains("30000 start b"));
    }

    void holdingDelaysAllThatIsLaterAlike() {
        EditorFixture editor{loose};
        editor.click(editor.at(7s, 300));
        editor.key(Qt::Key_H);
        const QStringList late = SimulatedTrace{editor.score(), {20s}}.lines;
        for (const char* line : {"4000 end a", "6000 start b", "21000 end b", "23000 start c"})
            QVERIFY2(late.contains(line), qPrintable(late.join('\n')));
    }

    void aCueListStepsOnOnePedal() {
        EditorFixture editor{loose};
        editor.key(Qt::Key_A, Qt::ControlModifier);
        editor.key(Qt::Key_L);
        const QStringList steps = SimulatedTrace{editor.score(), {5s, 6s, 60s}}.lines;
        for (const char* line : {"5000 start a", "6000 end a", "6000 start b", "60000 start c"})
            QVERIFY2(steps.contains(line), qPrintable(steps.join('\n')));
    }

    void aWholeCueListLearnsOnePedal() {
        EditorFixture editor{loose};
        editor.key(Qt::Key_A, Qt::ControlModifier);
        editor.key(Qt::Key_L);
        editor.push("Learn");
        editor.play("cc 1 67 127");
        editor.play("cc 1 67 0");
        for (const char* cue : {"cue1", "cue2", "cue3"})
            QTRY_COMPARE(formatTrigger(*editor.written(cue).content->trigger), "cc 1 67");
    }

    void aDrawnRuleLastsAsLongAsTheBoxesUnderIt() {
        EditorFixture editor{loose};
        editor.key(Qt::Key_A, Qt::ControlModifier);
        editor.key(Qt::Key_L);
        editor.key(Qt::Key_C);
        editor.drag(editor.at(0s, 400), editor.at(11s, 400));
        const QStringList slow = SimulatedTrace{editor.score(), {5s, 6s, 60s}}.lines;
        QVERIFY2(slow.contains("65000 end constraint1"), qPrintable(slow.join('\n')));
    }

    void aFirstNameGivesTheIdAndEnterGivesTheKeysBack() {
        EditorFixture editor;
        editor.doubleClick(editor.at(1s, 20));
        editor.key(Qt::Key_F2);
        QTest::keyClicks(QApplication::focusWidget(), "Low drone!");
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
        QCOMPARE(QApplication::focusWidget(), &editor.find("Id"));
        QCOMPARE(editor.textOf("Id"), "low_drone");
        editor.enter("Name", "Hum");
        QCOMPARE(editor.written("low_drone").content->name, "Hum");
        QCOMPARE(QApplication::focusWidget(), &editor.timeline);
    }

    void aSelectionIsDraggedAsABlockAndStopsAsOne() {
        EditorFixture editor{loose};
        selectBoxes(editor, {"a", "c"});
        editor.press(editor.middleOf("c"));
        editor.moveTo(editor.later(editor.middleOf("c"), -3s));
        QVERIFY(editor.timeline.preview().caption.contains("Stopped"));
        QCOMPARE(editor.timeline.preview().reach->first, 9s);
        editor.release();
        QVERIFY(editor.written("a").start == 0s && editor.written("c").start == 9s);
        editor.select("c");
        QCOMPARE(editor.session.selection().ids(), Ids{"c"});
    }

    void nudgesAlignsAndColours() {
        EditorFixture editor{loose};
        selectBoxes(editor, {"a", "b"});
        editor.key(Qt::Key_Right, Qt::ShiftModifier);
        editor.key(Qt::Key_Left, Qt::AltModifier);
        QCOMPARE(editor.written("b").start, 6s + 10 * editor.timeline.grid().snapStep() - 1ms);
        editor.key(Qt::Key_Down);
        QCOMPARE(editor.written("a").layout.lane, 1);
        editor.key(Qt::Key_Left, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(editor.written("b").start, editor.written("a").start);
        editor.chooseFromMenuBar({"Arrange", "Colour", "Green"});
        QVERIFY(editor.written("a").layout.colour == "#009e73" &&
                editor.written("c").layout.colour.empty());
    }

    void fiveLinkedBoxesArePastedInAnotherWindowAndUndone() {
        EditorFixture source{loose};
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

        EditorFixture target;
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
        EditorFixture editor;
        QApplication::clipboard()->setText(text.left(text.size() - 9));
        editor.key(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(editor.remark().contains("clipboard"));
        QApplication::clipboard()->setText(text);
        editor.key(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(readScore(writeScore(editor.score()))->score.page.objects.size(), 2001U);
    }

    void findsByNameAndZoomsToTheSelection() {
        EditorFixture editor{loose};
        editor.timeline.zoomTo({}, 2s);
        editor.key(Qt::Key_F, Qt::ControlModifier);
        editor.type("Find", "BELL");
        QCOMPARE(editor.session.selection().ids(), (Ids{"b", "c"}));
        for (int press = 0; press < 2; ++press)
            QTest::keyClick(&editor.find("Find"), Qt::Key_Return);
        QCOMPARE(editor.textOf("Matches"), "2 of 2");
        QVERIFY(editor.timeline.viewport()->rect().contains(editor.startOf("c")));
        editor.key(Qt::Key_Z);
        QVERIFY(editor.rectOf("c").left() > 0 &&
                editor.rectOf("c").right() < editor.timeline.width());
        QVERIFY(editor.rectOf("c").width() > editor.timeline.width() * 0.8);
    }

    void theOverviewMovesTheView() {
        EditorFixture editor{loose};
        editor.timeline.zoomTo({}, 2s);
        QWidget& overview = editor.find("Overview");
        editor.dragOn(overview, {10, 10}, {10 + overview.width() * 6 / 15.4, 10});
        QVERIFY(abs(editor.timeline.shapes().view.origin() - 6s) < 30ms);
    }

    void snapsToBeatsUnlessToldNotTo() {
        EditorFixture editor{loose};
        editor.enter("Tempo", "50");
        editor.enter("Metre", "3/4");
        editor.timeline.zoomTo({}, 18s);
        QCOMPARE(editor.timeline.grid().label(3600ms + 2400ms), "2.3");
        editor.drag(editor.middleOf("a"), editor.later(editor.middleOf("a"), 1130ms));
        QCOMPARE(editor.written("a").start, 2100ms);
        editor.key(Qt::Key_S);
        editor.drag(editor.middleOf("a"), editor.later(editor.middleOf("a"), 200ms));
        QVERIFY(abs(editor.written("a").start - 2300ms) < 25ms);
        editor.key(Qt::Key_B, Qt::ControlModifier);
        QCOMPARE(editor.timeline.grid().label(6s), "0:06");
    }
};

QTEST_MAIN(WritingTest)
#include "writing_test.moc"
