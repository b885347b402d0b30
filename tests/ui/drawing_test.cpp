#include "tests/ui/editor_fixture.h"
#include "ui/look/theme.h"

#include <QApplication>

using namespace fermata;
using namespace fermata::ui;

namespace {

constexpr const char* chain = R"("objects": [
    {"id": "a", "kind": "texture", "start": 1000, "duration": 3000},
    {"id": "b", "kind": "texture", "start": 4000, "duration": 2000},
    {"id": "free", "kind": "texture", "start": 12000, "duration": 2000}],
    "relations": [["a", "meets", "b"]])";

constexpr const char* nested = R"("objects": [
    {"id": "verse", "kind": "texture", "start": 2000, "duration": 8000},
    {"id": "voice", "kind": "texture", "in": "verse", "start": 3000, "duration": 2000}])";

} // namespace

class DrawingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void drawsEachKindAndDeletesIt() {
        EditorFixture editor;
        editor.key(Qt::Key_T);
        editor.drag(editor.at(2s, 20), editor.at(6s, 20));
        QCOMPARE(editor.written("texture1").start, 2s);
        QCOMPARE(editor.written("texture1").duration, 4s);
        QVERIFY(editor.written("texture1").range.has_value());
        QCOMPARE(editor.timeline.tool(), Tool::Select);

        editor.key(Qt::Key_I);
        editor.drag(editor.at(9s, 120), editor.at(7s, 120));
        QCOMPARE(editor.written("interval1").start, 7s);
        editor.key(Qt::Key_E);
        editor.click(editor.at(10s, 160));
        QVERIFY(editor.written("cue1").isInteractive());
        editor.key(Qt::Key_P);
        editor.click(editor.at(3s, 40));
        QCOMPARE(editor.written("point1").parent, *editor.score().page.find("texture1"));
        editor.key(Qt::Key_C);
        editor.drag(editor.at(1s, 200), editor.at(12s, 200));
        QCOMPARE(editor.written("constraint1").content->rule->text(), "count() <= 1");

        for (const char* id : {"constraint1", "point1", "cue1", "interval1", "texture1"}) {
            editor.select(id);
            editor.key(Qt::Key_Delete);
            QVERIFY2(!editor.score().page.find(id), id);
        }
        QCOMPARE(editor.score().page.objects.size(), 1U);
    }

    void doubleClickMakesATextureInTheBoxUnderIt() {
        EditorFixture editor{nested};
        editor.doubleClick(editor.at(7s, 50));
        QCOMPARE(editor.written("texture1").parent, *editor.score().page.find("verse"));
        editor.doubleClick(editor.at(12s, 200));
        QCOMPARE(editor.written("texture2").parent, rootIndex);
    }

    void othersFollowDuringADragWhichIsOneUndoStep() {
        EditorFixture editor{chain};
        const Score before = editor.score();
        const QPoint grip = editor.middleOf("a");
        editor.press(grip);
        editor.moveTo(editor.later(grip, 1s));
        editor.moveTo(editor.later(grip, 2s));
        QCOMPARE(editor.shown("b").start, 6s);
        QVERIFY(editor.score() == before);
        editor.release();
        QCOMPARE(editor.written("b").start, 6s);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(editor.score() == before);
        QVERIFY(!editor.session.document().canUndo());
        editor.key(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(editor.written("a").start, 3s);
    }

    void escapeCancelsAndDraggingBackChangesNothing() {
        EditorFixture editor{chain};
        const QPoint grip = editor.middleOf("a");
        editor.press(grip);
        editor.moveTo(editor.later(grip, 2s));
        editor.key(Qt::Key_Escape);
        QCOMPARE(editor.shown("b").start, 4s);
        editor.release();
        editor.press(grip);
        editor.moveTo(editor.later(grip, 2s));
        editor.moveTo(grip);
        editor.release();
        QVERIFY(!editor.session.document().isModified());
    }

    void lanesHoldStillDuringADrag() {
        EditorFixture editor{chain};
        const int level = editor.middleOf("free").y();
        editor.press(editor.middleOf("a"));
        editor.moveTo(editor.middleOf("free"));
        QCOMPARE(editor.middleOf("free").y(), level);
        QCOMPARE(editor.middleOf("a").y(), level);
        editor.release();
        QVERIFY(editor.middleOf("a").y() != editor.middleOf("free").y());
        QCOMPARE(editor.written("a").parent, rootIndex);
    }

    void resizesByEitherEdge() {
        EditorFixture editor{chain};
        editor.drag(editor.endOf("a"), editor.later(editor.endOf("a"), 2s));
        QCOMPARE(editor.written("a").duration, 5s);
        QCOMPARE(editor.written("b").start, 6s);
        editor.drag(editor.startOf("free"), editor.later(editor.startOf("free"), -2s));
        QCOMPARE(editor.written("free").start, 10s);
        QCOMPARE(editor.written("free").end(), 14s);
        editor.drag(editor.endOf("free"), editor.at(2s, editor.endOf("free").y()));
        QCOMPARE(editor.written("free").duration, 1ms);
    }

    void dragsOutOfABoxAndBackIn() {
        EditorFixture editor{nested};
        editor.drag(editor.middleOf("voice"), editor.at(14s, 220));
        QCOMPARE(editor.written("voice").parent, rootIndex);
        QCOMPARE(editor.written("voice").start, 13s);
        editor.drag(editor.middleOf("voice"), editor.at(6s, 42));
        QCOMPARE(editor.written("voice").parent, *editor.score().page.find("verse"));
        QCOMPARE(editor.written("voice").start, 5s);
    }

    void relatesSelectsAndUnrelates() {
        EditorFixture editor{chain};
        editor.key(Qt::Key_R);
        editor.drag(editor.middleOf("b"), editor.middleOf("free"));
        editor.chooseFromMenu("b before free");
        QCOMPARE(editor.score().page.relations.size(), 2U);
        editor.click(editor.at(9s, 31));
        QCOMPARE(editor.session.selection().relations().at(0).text(), "b before free");
        editor.key(Qt::Key_Delete);
        QCOMPARE(editor.score().page.relations.size(), 1U);
    }

    void aContradictionIsRefusedInWordsAndMarked() {
        EditorFixture editor{chain};
        editor.key(Qt::Key_R);
        editor.drag(editor.middleOf("b"), editor.middleOf("a"));
        editor.chooseFromMenu("b before a");
        QVERIFY(!editor.session.document().isModified());
        QVERIFY(!QApplication::activeModalWidget());
        QVERIFY(editor.find("Remark").property("text").toString().contains("a meets b"));
        QVERIFY(!editor.session.remark().culprits.empty());
        QCOMPARE(editor.colourAt(editor.at(4s, 31)), Theme::dark().fault);
    }

    void bandSelectsGroupsAndFolds() {
        EditorFixture editor{chain};
        editor.drag(editor.at(7s, 150), editor.at(500ms, 20));
        QCOMPARE(editor.session.selection().ids(), (std::vector<std::string>{"a", "b"}));
        editor.key(Qt::Key_G, Qt::ControlModifier);
        QCOMPARE(editor.written("b").parent, *editor.score().page.find("group1"));
        QCOMPARE(editor.written("b").start, 4s);
        editor.key(Qt::Key_F);
        QVERIFY(editor.timeline.shapes().layout[*editor.score().page.find("b")].hidden);
        editor.key(Qt::Key_G, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(editor.written("b").parent, rootIndex);
    }

    void zoomsAtThePointerAndScrolls() {
        EditorFixture editor{chain};
        const QPoint pointer = editor.at(12s, 50);
        const int width = editor.later({}, 1s).x();
        editor.turnWheel(pointer, 4, Qt::ControlModifier);
        QVERIFY(editor.later({}, 1s).x() > 2 * width);
        QVERIFY(std::abs(editor.at(12s, 50).x() - pointer.x()) <= 2);
        editor.turnWheel(pointer, 2, Qt::ShiftModifier);
        QVERIFY(editor.at(12s, 50).x() > pointer.x() + 100);
    }

    void showsAndEditsTenThousandBoxesAndALongRuler() {
        Score score;
        score.page[rootIndex].duration = 25h;
        score.page.objects.push_back({.id = "dawn", .kind = Kind::Event, .start = 25h});
        for (int box = 0; box < 10'000; ++box)
            score.page.objects.push_back(
                {.id = "b" + std::to_string(box), .start = box * 100ms, .duration = 100ms});
        EditorFixture editor;
        editor.take(score);
        editor.key(Qt::Key_0, Qt::ControlModifier);
        editor.select("dawn");
        QVERIFY(editor.session.selection().contains("dawn"));
        editor.timeline.zoomTo(999s, 1001s);
        editor.drag(editor.middleOf("b9999"), editor.later(editor.middleOf("b9999"), 500ms));
        QCOMPARE(editor.written("b9999").start, 1'000'400ms);
        editor.key(Qt::Key_A, Qt::ControlModifier);
        editor.key(Qt::Key_Right, Qt::AltModifier);
        QCOMPARE(editor.written("b0").start, 1ms);
        editor.key(Qt::Key_Delete);
        QCOMPARE(editor.score().page.objects.size(), 1U);
    }
};

QTEST_MAIN(DrawingTest)
#include "drawing_test.moc"
