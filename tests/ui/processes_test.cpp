#include "tests/ui/editor_fixture.h"
#include "ui/processes/curve/curve_editor.h"
#include "ui/processes/notes/piano_roll.h"

#include <QApplication>
#include <QPushButton>

using namespace fermata;
using namespace fermata::ui;

namespace {

constexpr const char* box =
    R"("objects": [{"id": "a", "kind": "texture", "start": 1000, "duration": 4000}])";

template <class Type>
const Type& processOf(EditorFixture& editor, std::size_t position = 0) {
    return std::get<Type>(editor.written("a").content->processes.at(position));
}

template <class View>
View& addProcess(EditorFixture& editor, const QString& button, const QString& view) {
    editor.select("a");
    editor.push(button);
    return editor.find<View>(view);
}

} // namespace

class ProcessesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aButtonDoesNothingOnceItsTextureIsGone() {
        EditorFixture editor{box};
        editor.select("a");
        auto& button = editor.find<QPushButton>("Add notes");
        editor.key(Qt::Key_Delete);
        button.click();
        QCOMPARE(editor.score().page.objects.size(), 1U);
    }

    void drawsMovesResizesAndDeletesNotes() {
        EditorFixture editor{box};
        auto& roll = addProcess<PianoRoll>(editor, "Add notes", "Piano roll");
        const auto at = [&](Millis offset, int key) {
            return QPointF{roll.xOf(offset), roll.yOfKey(key)};
        };
        const auto notes = [&] { return processOf<NotesProcess>(editor).notes; };
        editor.dragOn(roll, at(0s, 60), at(1s, 60));
        editor.dragOn(roll, at(2s, 67), at(2s, 67));
        QVERIFY((notes() == std::vector<Note>{{0s, 1s, 60}, {2s, 1s, 67}}));
        editor.dragOn(roll, at(500ms, 60), at(1s, 62));
        editor.dragOn(roll, at(3s, 67) - QPointF{2, 0}, at(3500ms, 67));
        editor.dragOn(roll, {roll.xOf(2s), roll.yOfVelocity(100)},
                      {roll.xOf(2s), roll.yOfVelocity(127) - 3});
        QVERIFY((notes() == std::vector<Note>{{500ms, 1s, 62}, {2s, 1500ms, 67, 127}}));

        editor.dragOn(roll, at(100ms, 70), at(3900ms, 58), Qt::ShiftModifier);
        QTest::keyClick(&roll, Qt::Key_Up, Qt::ShiftModifier);
        editor.enter("Channel", "17");
        QVERIFY(editor.errors().contains("1 to 16"));
        editor.enter("Channel", "3");
        QVERIFY((notes() == std::vector<Note>{{500ms, 1s, 74, 100, 3}, {2s, 1500ms, 79, 127, 3}}));
        editor.enter("Release", "40");
        QCOMPARE(notes().back().release, 40);
        roll.setFocus();
        QTest::keyClick(&roll, Qt::Key_Delete);
        QVERIFY(notes().empty());
        editor.key(Qt::Key_Z, Qt::ControlModifier);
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
        EditorFixture editor{box};
        editor.click(editor.at(2s, 300));
        addProcess<PianoRoll>(editor, "Add notes", "Piano roll");
        int heard = 0;
        connect(&editor.session.transport(), &Transport::heard, &editor.window, [&] { ++heard; });
        editor.push("Record");
        for (const char* input : {"note_on 1 60 80", "note_off 1 60 0", "note_on 1 67 90"})
            editor.play(input);
        QTRY_COMPARE(heard, 3);
        editor.push("Record");
        const std::vector<Note> notes = processOf<NotesProcess>(editor).notes;
        QCOMPARE(notes.size(), 2U);
        QVERIFY(notes[0].offset >= 1s && notes[0].key == 60 && notes[1].velocity == 90);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(processOf<NotesProcess>(editor).notes.empty());
    }

    void shapesACurveAndPerformsIt() {
        EditorFixture editor{box};
        auto& curveEditor = addProcess<CurveEditor>(editor, "Add curve", "Curve");
        const auto at = [&](Millis offset, double value) {
            return QPointF{curveEditor.xOf(offset), curveEditor.yOf(value)};
        };
        const auto curve = [&] { return processOf<CurveProcess>(editor); };
        editor.dragOn(curveEditor, at(1s, 0.8), at(2s, 1.5));
        editor.dragOn(curveEditor, at(4s, 1), at(4s, -1));
        editor.dragOn(curveEditor, at(1s, 0.5), at(1s, 0.2));
        QCOMPARE(curve().points.size(), 3U);
        QVERIFY((curve().points[1] == Breakpoint{2s, 1} && curve().points[2] == Breakpoint{4s, 0}));
        QVERIFY(std::abs(curve().valueAt(1s) - 0.2) < 0.01);

        editor.enter("Target", "cc 1 7");
        QCOMPARE(curve().points[1].value, 127);
        editor.enter("Target", "/cutoff");
        editor.enter("Rate", "20");
        editor.dragOn(curveEditor, at(2s, 1), at(2s, 1));
        editor.enter("Value", "880,5");
        QVERIFY(curve().rate == 20 && curve().points[1].value == 880.5);
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.peer.received().count("/cutoff") > 3);
    }

    void aTextureHoldsSeveralProcessesAndShowsThemInMiniature() {
        EditorFixture editor{box};
        editor.select("a");
        const auto body = [&] {
            return editor.timeline.viewport()
                ->grab(editor.rectOf("a").toRect().adjusted(4, 22, -4, -4))
                .toImage();
        };
        const QImage bare = body();
        addProcess<CurveEditor>(editor, "Add curve", "Curve");
        const QImage curved = body();
        auto& roll = addProcess<PianoRoll>(editor, "Add notes", "Piano roll");
        editor.dragOn(roll, {roll.xOf(0s), roll.yOfKey(64)}, {roll.xOf(1s), roll.yOfKey(64)});
        QVERIFY(bare != curved && curved != body());
        QCOMPARE(processOf<NotesProcess>(editor, 1).notes.size(), 1U);
        editor.pickLine("Processes", 0);
        QVERIFY(editor.find("Curve").isVisible());
        editor.push("Remove");
        QCOMPARE(processOf<NotesProcess>(editor, 0).notes.size(), 1U);
    }
};

QTEST_MAIN(ProcessesTest)
#include "processes_test.moc"
