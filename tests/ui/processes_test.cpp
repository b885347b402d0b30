#include "tests/ui/studio.h"
#include "ui/processes/curve_editor.h"
#include "ui/processes/notes/piano_roll.h"

#include <QApplication>
#include <QPushButton>

using namespace fermata;
using namespace fermata::ui;

namespace {

constexpr const char* box =
    R"("objects": [{"id": "a", "kind": "texture", "start": 1000, "duration": 4000}])";

template <class Type>
const Type& processOf(Studio& studio, std::size_t position = 0) {
    return std::get<Type>(studio.written("a").content->processes.at(position));
}

template <class View>
View& addProcess(Studio& studio, const QString& button, const QString& view) {
    studio.select("a");
    studio.push(button);
    return studio.find<View>(view);
}

} // namespace

class ProcessesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aButtonDoesNothingOnceItsTextureIsGone() {
        Studio studio{box};
        studio.select("a");
        auto& button = studio.find<QPushButton>("Add notes");
        studio.key(Qt::Key_Delete);
        button.click();
        QCOMPARE(studio.score().page.objects.size(), 1U);
    }

    void drawsMovesResizesAndDeletesNotes() {
        Studio studio{box};
        auto& roll = addProcess<PianoRoll>(studio, "Add notes", "Piano roll");
        const auto at = [&](Millis offset, int key) {
            return QPointF{roll.xOf(offset), roll.yOfKey(key)};
        };
        const auto notes = [&] { return processOf<NotesProcess>(studio).notes; };
        studio.dragOn(roll, at(0s, 60), at(1s, 60));
        studio.dragOn(roll, at(2s, 67), at(2s, 67));
        QVERIFY((notes() == std::vector<Note>{{0s, 1s, 60}, {2s, 1s, 67}}));
        studio.dragOn(roll, at(500ms, 60), at(1s, 62));
        studio.dragOn(roll, at(3s, 67) - QPointF{2, 0}, at(3500ms, 67));
        studio.dragOn(roll, {roll.xOf(2s), roll.yOfVelocity(100)},
                      {roll.xOf(2s), roll.yOfVelocity(127) - 3});
        QVERIFY((notes() == std::vector<Note>{{500ms, 1s, 62}, {2s, 1500ms, 67, 127}}));

        studio.dragOn(roll, at(100ms, 70), at(3900ms, 58), Qt::ShiftModifier);
        QTest::keyClick(&roll, Qt::Key_Up, Qt::ShiftModifier);
        studio.enter("Channel", "17");
        QVERIFY(studio.errors().contains("1 to 16"));
        studio.enter("Channel", "3");
        QVERIFY((notes() == std::vector<Note>{{500ms, 1s, 74, 100, 3}, {2s, 1500ms, 79, 127, 3}}));
        roll.setFocus();
        QTest::keyClick(&roll, Qt::Key_Delete);
        QVERIFY(notes().empty());
        studio.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(notes().size(), 2U);
    }

    void theRecorderKeepsChordsRepeatsAndSustain() {
        NoteRecorder recorder;
        for (const auto& [time, input] : {std::pair{0ms, "note_on 1 60 80"},
                                          {10ms, "note_on 2 64 70"},
                                          {200ms, "note_on 1 60 0"},
                                          {250ms, "cc 2 64 127"},
                                          {300ms, "note_off 2 64 0"},
                                          {400ms, "note_on 2 64 90"},
                                          {450ms, "note_off 2 64 0"},
                                          {700ms, "cc 2 64 0"},
                                          {800ms, "note_on 1 72 1"}})
            recorder.hear(parseInput(input).value(), time);
        QVERIFY((recorder.notes(1s) == std::vector<Note>{{0ms, 200ms, 60, 80, 1},
                                                         {10ms, 390ms, 64, 70, 2},
                                                         {400ms, 300ms, 64, 90, 2},
                                                         {800ms, 200ms, 72, 1, 1}}));
    }

    void recordsAtTheCursorAsOneUndoStep() {
        Studio studio{box};
        studio.click(studio.at(2s, 300));
        addProcess<PianoRoll>(studio, "Add notes", "Piano roll");
        int heard = 0;
        connect(&studio.session.transport(), &Transport::heard, &studio.window, [&] { ++heard; });
        studio.push("Record");
        for (const char* input : {"note_on 1 60 80", "note_off 1 60 0", "note_on 1 67 90"})
            studio.play(input);
        QTRY_COMPARE(heard, 3);
        studio.push("Record");
        const std::vector<Note> notes = processOf<NotesProcess>(studio).notes;
        QCOMPARE(notes.size(), 2U);
        QVERIFY(notes[0].offset >= 1s && notes[0].key == 60 && notes[1].velocity == 90);
        studio.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(processOf<NotesProcess>(studio).notes.empty());
    }

    void shapesACurveAndPerformsIt() {
        Studio studio{box};
        auto& editor = addProcess<CurveEditor>(studio, "Add curve", "Curve");
        const auto at = [&](Millis offset, double value) {
            return QPointF{editor.xOf(offset), editor.yOf(value)};
        };
        const auto curve = [&] { return processOf<CurveProcess>(studio); };
        studio.dragOn(editor, at(1s, 0.8), at(2s, 1.5));
        studio.dragOn(editor, at(4s, 1), at(4s, -1));
        studio.dragOn(editor, at(1s, 0.5), at(1s, 0.2));
        QCOMPARE(curve().points.size(), 3U);
        QVERIFY((curve().points[1] == Breakpoint{2s, 1} && curve().points[2] == Breakpoint{4s, 0}));
        QVERIFY(std::abs(curve().valueAt(1s) - 0.2) < 0.01);

        studio.enter("Target", "cc 1 7");
        QCOMPARE(curve().points[1].value, 127);
        studio.enter("Target", "/cutoff");
        studio.enter("Rate", "20");
        studio.dragOn(editor, at(2s, 1), at(2s, 1));
        studio.enter("Value", "880,5");
        QVERIFY(curve().rate == 20 && curve().points[1].value == 880.5);
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.peer.received().count("/cutoff") > 3);
    }

    void aTextureHoldsSeveralProcessesAndShowsThemInMiniature() {
        Studio studio{box};
        studio.select("a");
        const auto body = [&] {
            return studio.timeline.viewport()
                ->grab(studio.rectOf("a").toRect().adjusted(4, 22, -4, -4))
                .toImage();
        };
        const QImage bare = body();
        addProcess<CurveEditor>(studio, "Add curve", "Curve");
        const QImage curved = body();
        auto& roll = addProcess<PianoRoll>(studio, "Add notes", "Piano roll");
        studio.dragOn(roll, {roll.xOf(0s), roll.yOfKey(64)}, {roll.xOf(1s), roll.yOfKey(64)});
        QVERIFY(bare != curved && curved != body());
        QCOMPARE(processOf<NotesProcess>(studio, 1).notes.size(), 1U);
        studio.pickLine("Processes", 0);
        QVERIFY(studio.find("Curve").isVisible());
        studio.push("Remove");
        QCOMPARE(processOf<NotesProcess>(studio, 0).notes.size(), 1U);
    }
};

QTEST_MAIN(ProcessesTest)
#include "processes_test.moc"
