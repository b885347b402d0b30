#include "tests/ui/studio.h"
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
        Studio studio;
        studio.key(Qt::Key_T);
        studio.drag(studio.at(2s, 20), studio.at(6s, 20));
        QCOMPARE(studio.written("texture1").start, 2s);
        QCOMPARE(studio.written("texture1").duration, 4s);
        QVERIFY(studio.written("texture1").range.has_value());
        QCOMPARE(studio.timeline.tool(), Tool::Select);

        studio.key(Qt::Key_I);
        studio.drag(studio.at(9s, 120), studio.at(7s, 120));
        QCOMPARE(studio.written("interval1").start, 7s);
        studio.key(Qt::Key_E);
        studio.click(studio.at(10s, 160));
        QVERIFY(studio.written("cue1").isInteractive());
        studio.key(Qt::Key_P);
        studio.click(studio.at(3s, 40));
        QCOMPARE(studio.written("point1").parent, *studio.score().page.find("texture1"));
        studio.key(Qt::Key_C);
        studio.drag(studio.at(1s, 200), studio.at(12s, 200));
        QCOMPARE(studio.written("constraint1").content->rule->text(), "count() <= 1");

        for (const char* id : {"constraint1", "point1", "cue1", "interval1", "texture1"}) {
            studio.select(id);
            studio.key(Qt::Key_Delete);
            QVERIFY2(!studio.score().page.find(id), id);
        }
        QCOMPARE(studio.score().page.objects.size(), 1U);
    }

    void doubleClickMakesATextureInTheBoxUnderIt() {
        Studio studio{nested};
        studio.doubleClick(studio.at(7s, 50));
        QCOMPARE(studio.written("texture1").parent, *studio.score().page.find("verse"));
        studio.doubleClick(studio.at(12s, 200));
        QCOMPARE(studio.written("texture2").parent, rootIndex);
    }

    void othersFollowDuringADragWhichIsOneUndoStep() {
        Studio studio{chain};
        const Score before = studio.score();
        const QPoint grip = studio.middleOf("a");
        studio.press(grip);
        studio.moveTo(studio.later(grip, 1s));
        studio.moveTo(studio.later(grip, 2s));
        QCOMPARE(studio.shown("b").start, 6s);
        QVERIFY(studio.score() == before);
        studio.release();
        QCOMPARE(studio.written("b").start, 6s);
        studio.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(studio.score() == before);
        QVERIFY(!studio.session.document().canUndo());
        studio.key(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(studio.written("a").start, 3s);
    }

    void escapeCancelsAndDraggingBackChangesNothing() {
        Studio studio{chain};
        const QPoint grip = studio.middleOf("a");
        studio.press(grip);
        studio.moveTo(studio.later(grip, 2s));
        studio.key(Qt::Key_Escape);
        QCOMPARE(studio.shown("b").start, 4s);
        studio.release();
        studio.press(grip);
        studio.moveTo(studio.later(grip, 2s));
        studio.moveTo(grip);
        studio.release();
        QVERIFY(!studio.session.document().isModified());
    }

    void lanesHoldStillDuringADrag() {
        Studio studio{chain};
        const int level = studio.middleOf("free").y();
        studio.press(studio.middleOf("a"));
        studio.moveTo(studio.middleOf("free"));
        QCOMPARE(studio.middleOf("free").y(), level);
        QCOMPARE(studio.middleOf("a").y(), level);
        studio.release();
        QVERIFY(studio.middleOf("a").y() != studio.middleOf("free").y());
        QCOMPARE(studio.written("a").parent, rootIndex);
    }

    void resizesByEitherEdge() {
        Studio studio{chain};
        studio.drag(studio.endOf("a"), studio.later(studio.endOf("a"), 2s));
        QCOMPARE(studio.written("a").duration, 5s);
        QCOMPARE(studio.written("b").start, 6s);
        studio.drag(studio.startOf("free"), studio.later(studio.startOf("free"), -2s));
        QCOMPARE(studio.written("free").start, 10s);
        QCOMPARE(studio.written("free").end(), 14s);
        studio.drag(studio.endOf("free"), studio.at(2s, studio.endOf("free").y()));
        QCOMPARE(studio.written("free").duration, 1ms);
    }

    void dragsOutOfABoxAndBackIn() {
        Studio studio{nested};
        studio.drag(studio.middleOf("voice"), studio.at(14s, 220));
        QCOMPARE(studio.written("voice").parent, rootIndex);
        QCOMPARE(studio.written("voice").start, 13s);
        studio.drag(studio.middleOf("voice"), studio.at(6s, 42));
        QCOMPARE(studio.written("voice").parent, *studio.score().page.find("verse"));
        QCOMPARE(studio.written("voice").start, 5s);
    }

    void relatesSelectsAndUnrelates() {
        Studio studio{chain};
        studio.key(Qt::Key_R);
        studio.drag(studio.middleOf("b"), studio.middleOf("free"));
        studio.chooseFromMenu("b before free");
        QCOMPARE(studio.score().page.relations.size(), 2U);
        studio.click(studio.at(9s, 31));
        QCOMPARE(studio.session.selection().relations().at(0).text(), "b before free");
        studio.key(Qt::Key_Delete);
        QCOMPARE(studio.score().page.relations.size(), 1U);
    }

    void aContradictionIsRefusedInWordsAndMarked() {
        Studio studio{chain};
        studio.key(Qt::Key_R);
        studio.drag(studio.middleOf("b"), studio.middleOf("a"));
        studio.chooseFromMenu("b before a");
        QVERIFY(!studio.session.document().isModified());
        QVERIFY(!QApplication::activeModalWidget());
        QVERIFY(studio.find("Remark").property("text").toString().contains("a meets b"));
        QVERIFY(!studio.session.remark().culprits.empty());
        QCOMPARE(studio.colourAt(studio.at(4s, 31)), Theme::dark().fault);
    }

    void bandSelectsGroupsAndFolds() {
        Studio studio{chain};
        studio.drag(studio.at(7s, 150), studio.at(500ms, 20));
        QCOMPARE(studio.session.selection().ids(), (std::vector<std::string>{"a", "b"}));
        studio.key(Qt::Key_G, Qt::ControlModifier);
        QCOMPARE(studio.written("b").parent, *studio.score().page.find("group1"));
        QCOMPARE(studio.written("b").start, 4s);
        studio.key(Qt::Key_F);
        QVERIFY(studio.timeline.shapes().layout[*studio.score().page.find("b")].hidden);
        studio.key(Qt::Key_G, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(studio.written("b").parent, rootIndex);
    }

    void zoomsAtThePointerAndScrolls() {
        Studio studio{chain};
        const QPoint pointer = studio.at(12s, 50);
        const int width = studio.later({}, 1s).x();
        studio.turnWheel(pointer, 4, Qt::ControlModifier);
        QVERIFY(studio.later({}, 1s).x() > 2 * width);
        QVERIFY(std::abs(studio.at(12s, 50).x() - pointer.x()) <= 2);
        studio.turnWheel(pointer, 2, Qt::ShiftModifier);
        QVERIFY(studio.at(12s, 50).x() > pointer.x() + 100);
    }

    void showsAndEditsTenThousandBoxesAndALongRuler() {
        Score score;
        score.page[rootIndex].duration = 25h;
        score.page.objects.push_back({.id = "dawn", .kind = Kind::Event, .start = 25h});
        for (int box = 0; box < 10'000; ++box)
            score.page.objects.push_back(
                {.id = "b" + std::to_string(box), .start = box * 100ms, .duration = 100ms});
        Studio studio;
        studio.take(score);
        studio.key(Qt::Key_0, Qt::ControlModifier);
        studio.select("dawn");
        QVERIFY(studio.session.selection().contains("dawn"));
        studio.timeline.zoomTo(999s, 1001s);
        studio.drag(studio.middleOf("b9999"), studio.later(studio.middleOf("b9999"), 500ms));
        QCOMPARE(studio.written("b9999").start, 1'000'400ms);
        studio.key(Qt::Key_A, Qt::ControlModifier);
        studio.key(Qt::Key_Right, Qt::AltModifier);
        QCOMPARE(studio.written("b0").start, 1ms);
        studio.key(Qt::Key_Delete);
        QCOMPARE(studio.score().page.objects.size(), 1U);
    }
};

QTEST_MAIN(DrawingTest)
#include "drawing_test.moc"
