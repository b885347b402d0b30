#include "tests/ui/editor_fixture.h"
#include "ui/geometry/hit_test.h"
#include "ui/session/problems.h"
#include "ui/stage/stage_view.h"
#include "ui/timeline/describe.h"

#include <QListWidget>

using namespace fermata;
using namespace fermata::ui;

namespace {

/// If the cue comes early, Strings waits for Brass, which cannot end before Strings starts.
const std::string freezing = R"x("objects": [
    {"id": "rule", "kind": "constraint", "start": 0, "duration": 600400, "range": [1, null], "rule": "count() <= 1"},
    {"id": "wait", "kind": "interval", "start": 600000, "duration": 200, "range": [0, null]},
    {"id": "cue", "kind": "event", "trigger": "/p", "start": 600200},
    {"id": "b", "kind": "texture", "name": "<i>Strings</i>", "start": 600100, "duration": 100, "range": [1, null]},
    {"id": "a", "kind": "texture", "name": "Brass", "start": 600200, "duration": 200, "range": [1, null]},
    {"id": "last", "kind": "point", "in": "a", "start": 600300}],
    "relations": [["rule", "equals", "score"], ["wait", "meets", "cue"], ["cue", "meets", "a"], ["b", "before", "last"]],
    "properties": ["eventually ended(a)"])x";

bool isChecked(EditorFixture& editor) {
    return editor.session.problems().state() == Problems::State::Checked;
}

} // namespace

class ProblemsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachEditIsCheckedAndItsFaultsMarked() {
        EditorFixture editor{freezing};
        editor.window.showPanel("Problems");
        QTRY_VERIFY(isChecked(editor));
        const auto& list = editor.find<QListWidget>("Findings");
        QVERIFY(list.item(0)->text().startsWith("Error: If cue comes as early as "));
        QVERIFY(list.item(0)->text().contains("<i>Strings</i> waits for Brass"));
        QVERIFY(editor.textOf("Check summary").startsWith("1 error, 0 warnings"));
        QVERIFY(editor.textOf("Summary").endsWith("1 error"));
        QVERIFY(describeHit(editor.session, {.object = editor.score().page.find("b")})
                    .contains("waits for Brass"));
        editor.pickLine("Findings", 0);
        QCOMPARE(editor.session.selection().ids(), (std::vector<std::string>{"b", "a", "rule"}));

        QVERIFY(editor.session.apply("Remove", {edit::Remove{"rule"}}));
        QVERIFY(!list.isEnabled());
        QTRY_VERIFY(isChecked(editor));
        QCOMPARE(list.count(), 1);
        QVERIFY(list.item(0)->text().startsWith("Proved: "));
        QVERIFY(!editor.session.problems().ofObject("b"));
    }

    void showMeGoesToTheFaultAndPausesThereInSilence() {
        EditorFixture editor{freezing};
        editor.window.showPanel("Problems");
        QTRY_VERIFY(isChecked(editor));
        editor.push("Show me");
        QVERIFY(editor.session.transport().isReplaying());
        QTRY_VERIFY_WITH_TIMEOUT(editor.session.transport().isPaused(), 20'000);
        QVERIFY(editor.session.transport().progress().ofObject("b").muted);
        QVERIFY(editor.remark().contains("waits for Brass"));
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(!editor.session.isPlaying());
    }

    void aCheckCanBeCancelledAndGivesWayToAPerformance() {
        EditorFixture editor{freezing};
        editor.window.showPanel("Problems");
        QTRY_VERIFY(isChecked(editor));
        QVERIFY(editor.session.apply("Remove", {edit::Remove{"last"}}));
        editor.push("Cancel check");
        QCOMPARE(editor.textOf("Check summary"), "The check was cancelled.");
        editor.push("Check further");
        QTRY_VERIFY(isChecked(editor));
        QCOMPARE(editor.session.problems().count(Finding::Level::Error), 0U);

        editor.session.undo();
        editor.session.play({});
        QCOMPARE(editor.session.problems().state(), Problems::State::Postponed);
        editor.session.transport().stop();
        QTRY_VERIFY(isChecked(editor));
        QCOMPARE(editor.session.problems().count(Finding::Level::Error), 1U);
    }

    void theStageWarnsOfErrorsUntilThePieceStarts() {
        EditorFixture editor{freezing};
        editor.key(Qt::Key_F11);
        QTRY_VERIFY(editor.textOf("Stage trouble").contains("1 error"));
        QTest::keyClick(&editor.window.stage(), Qt::Key_Space);
        QTRY_VERIFY(!editor.textOf("Stage trouble").contains("error"));
        editor.session.transport().stop();
    }
};

QTEST_MAIN(ProblemsTest)
#include "problems_test.moc"
