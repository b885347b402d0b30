#include "tests/ui/studio.h"
#include "ui/look/theme.h"
#include "ui/processes/listening/oracle_view.h"

#include <QPlainTextEdit>

using namespace fermata;
using namespace fermata::ui;

namespace {

constexpr const char* boxes = R"("objects": [
    {"id": "a", "kind": "texture", "start": 0, "duration": 60000},
    {"id": "theme", "kind": "texture", "start": 50000, "duration": 9000, "process": {"type": "notes",
     "notes": [[0, 40, 60, 80, 1], [50, 40, 62, 80, 1], [100, 40, 60, 80, 1]]}}])";

template <class Type>
const Type& processOf(Studio& studio) {
    return std::get<Type>(studio.written("a").content->processes.at(0));
}

} // namespace

class ListeningTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void setsUpAnImproviserAndDrawsItsOracleAsItPlays() {
        Studio studio{boxes};
        studio.select("a");
        studio.push("Add improviser");
        auto& view = studio.find<OracleView>("Oracle arcs");
        studio.enter("Wear (β)", "0");
        QVERIFY(studio.errors().contains("beta"));
        studio.enter("Wear (β)", "0,5");
        studio.enter("α follows", "cc 1 20");
        studio.enter("Plays to", "/voice");
        studio.enter("Starts after", "4");
        studio.enter("Primed with", "theme");
        const auto& improviser = processOf<ImproviserProcess>(studio);
        QCOMPARE(improviser.settings[ImproviserProcess::Beta], 0.5);
        QVERIFY(improviser.controls[ImproviserProcess::Alpha] == parseTrigger("cc 1 20").value());
        QCOMPARE(view.oracle().last(), 3);
        QCOMPARE(view.oracle().suffix(3), 1);

        studio.key(Qt::Key_Space);
        studio.play("note_on 1 67 80");
        QTRY_VERIFY(view.current() && studio.peer.received().contains("/voice"));
        QCOMPARE(view.oracle().last(), 4);
        studio.key(Qt::Key_Space);
        const QPoint lit = view.placeOf(*view.current()).toPoint() + QPoint{0, 12};
        QCOMPARE(view.grab().toImage().pixelColor(lit), Theme::current().playing);
    }

    void writesAProblemAndSeesItsErrorsAndItsSteps() {
        Studio studio{boxes};
        studio.select("a");
        studio.push("Add solver");
        studio.enter("Latency", "20ms");
        auto& code = studio.find<QPlainTextEdit>("Problem");
        QVERIFY(code.toPlainText().contains("var pitch"));
        studio.type("Problem", "var pitch in 0..127\nrule pich = input + 7");
        QVERIFY(studio.errors().contains("line 2, column 6"));
        QCOMPARE(code.extraSelections().at(0).cursor.selectedText(), "pich");
        studio.enter("Problem", "var pitch in 0..127\nrule pitch = input + 7\nplay pitch");
        QVERIFY(code.extraSelections().isEmpty());
        studio.enter("Time limit", "5");
        QCOMPARE(processOf<SolverProcess>(studio).latency, 20ms);

        studio.key(Qt::Key_Space);
        studio.play("note_on 1 60 80");
        QTRY_COMPARE(studio.textOf("Latest step"), "Step 0: pitch = 67");
        studio.key(Qt::Key_Space);
        studio.key(Qt::Key_Z, Qt::ControlModifier);
        studio.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(code.toPlainText().contains("third or a sixth"));
    }

    void writesAgentsStepsThroughThemAndWatchesThemPlay() {
        Studio studio{boxes};
        studio.select("a");
        studio.push("Add agents");
        auto& store = studio.find<QPlainTextEdit>("Store");
        studio.push("Step");
        QCOMPARE(store.toPlainText(), "unit 0\n  degree = 0\n  play 60\n");
        studio.type("Program", "cell n = 0\nalways m := 1");
        QVERIFY(studio.errors().contains("line 2, column 8"));
        studio.enter("Program", "cell n = 0 input add(k) from '/add'\n"
                                "always abs k: add(k) do n := n + k");
        QCOMPARE(store.toPlainText(), "");

        studio.enter("Input", "add 5");
        QVERIFY(store.toPlainText().startsWith("The input \"add 5\": "));
        studio.enter("Input", "/other; /add 5");
        studio.push("Step");
        QCOMPARE(store.toPlainText(), "unit 1\n  n = 5\n");
        studio.push("Back");
        QCOMPARE(store.toPlainText(), "unit 0\n  n = 0\n  add(5)\n");
        studio.push("Restart");
        studio.push("Step");
        QCOMPARE(store.toPlainText(), "unit 0\n  n = 0\n");

        studio.enter("Latency", "20ms");
        QCOMPARE(processOf<AgentsProcess>(studio).latency, 20ms);
        studio.key(Qt::Key_Space);
        studio.play("/add 9");
        QTRY_VERIFY(store.toPlainText().contains("n = 9"));
        studio.key(Qt::Key_Space);
        QTRY_COMPARE(store.toPlainText(), "unit 0\n  n = 0\n");
    }
};

QTEST_MAIN(ListeningTest)
#include "listening_test.moc"
