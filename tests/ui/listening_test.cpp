#include "tests/ui/editor_fixture.h"
#include "ui/look/theme.h"
#include "ui/processes/improviser/oracle_view.h"

#include <QPlainTextEdit>

using namespace fermata;
using namespace fermata::ui;

namespace {

constexpr const char* boxes = R"("objects": [
    {"id": "a", "kind": "texture", "start": 0, "duration": 60000},
    {"id": "theme", "kind": "texture", "start": 50000, "duration": 9000, "process": {"type": "notes",
     "notes": [[0, 40, 60, 80, 1], [50, 40, 62, 80, 1], [100, 40, 60, 80, 1]]}}])";

template <class Type>
const Type& processOf(EditorFixture& editor) {
    return std::get<Type>(editor.written("a").content->processes.at(0));
}

} // namespace

class ListeningTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void setsUpAnImproviserAndDrawsItsOracleAsItPlays() {
        EditorFixture editor{boxes};
        editor.select("a");
        editor.push("Add improviser");
        auto& view = editor.find<OracleView>("Oracle arcs");
        editor.enter("Wear (β)", "0");
        QVERIFY(editor.errors().contains("beta"));
        editor.enter("Wear (β)", "0,5");
        editor.enter("α follows", "cc 1 20");
        editor.enter("Plays to", "/voice");
        editor.enter("Starts after", "4");
        editor.enter("Primed with", "theme");
        const auto& improviser = processOf<ImproviserProcess>(editor);
        QCOMPARE(improviser.settings[ImproviserProcess::Beta], 0.5);
        QVERIFY(improviser.controls[ImproviserProcess::Alpha] == parseTrigger("cc 1 20").value());
        QCOMPARE(view.oracle().last(), 3);
        QCOMPARE(view.oracle().suffix(3), 1);

        editor.key(Qt::Key_Space);
        editor.play("note_on 1 67 80");
        QTRY_VERIFY(view.current() && editor.peer.received().contains("/voice"));
        QCOMPARE(view.oracle().last(), 4);
        editor.key(Qt::Key_Space);
        const QPoint lit = view.placeOf(*view.current()).toPoint() + QPoint{0, 12};
        QCOMPARE(view.grab().toImage().pixelColor(lit), Theme::current().playing);
    }

    void writesAProblemAndSeesItsErrorsAndItsSteps() {
        EditorFixture editor{boxes};
        editor.select("a");
        editor.push("Add solver");
        editor.enter("Latency", "20ms");
        auto& code = editor.find<QPlainTextEdit>("Problem");
        QVERIFY(code.toPlainText().contains("var pitch"));
        editor.type("Problem", "var pitch in 0..127\nrule pich = input + 7");
        QVERIFY(editor.errors().contains("line 2, column 6"));
        QCOMPARE(code.extraSelections().at(0).cursor.selectedText(), "pich");
        editor.enter("Problem", "var pitch in 0..127\nrule pitch = input + 7\nplay pitch");
        QVERIFY(code.extraSelections().isEmpty());
        editor.enter("Time limit", "5");
        QCOMPARE(processOf<SolverProcess>(editor).latency, 20ms);

        editor.key(Qt::Key_Space);
        editor.play("note_on 1 60 80");
        QTRY_COMPARE(editor.textOf("Latest step"), "Step 0: pitch = 67");
        editor.key(Qt::Key_Space);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(code.toPlainText().contains("third or a sixth"));
    }

    void writesAgentsStepsThroughThemAndWatchesThemPlay() {
        EditorFixture editor{boxes};
        editor.select("a");
        editor.push("Add agents");
        auto& store = editor.find<QPlainTextEdit>("Store");
        editor.push("Step");
        QCOMPARE(store.toPlainText(), "unit 0\n  degree = 0\n  play 60\n");
        editor.type("Program", "cell n = 0\nalways m := 1");
        QVERIFY(editor.errors().contains("line 2, column 8"));
        editor.enter("Program", "cell n = 0 input add(k) from '/add'\n"
                                "always abs k: add(k) do n := n + k");
        QCOMPARE(store.toPlainText(), "");

        editor.enter("Input", "add 5");
        QVERIFY(store.toPlainText().startsWith("The input \"add 5\": "));
        editor.enter("Input", "/other; /add 5");
        editor.push("Step");
        QCOMPARE(store.toPlainText(), "unit 1\n  n = 5\n");
        editor.push("Back");
        QCOMPARE(store.toPlainText(), "unit 0\n  n = 0\n  add(5)\n");
        editor.push("Restart");
        editor.push("Step");
        QCOMPARE(store.toPlainText(), "unit 0\n  n = 0\n");

        editor.enter("Latency", "20ms");
        QCOMPARE(processOf<AgentsProcess>(editor).latency, 20ms);
        editor.key(Qt::Key_Space);
        editor.play("/add 9");
        QTRY_VERIFY(store.toPlainText().contains("n = 9"));
        editor.key(Qt::Key_Space);
        QTRY_COMPARE(store.toPlainText(), "unit 0\n  n = 0\n");
    }
};

QTEST_MAIN(ListeningTest)
#include "listening_test.moc"
