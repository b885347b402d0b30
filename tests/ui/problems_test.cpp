#include "tests/ui/studio.h"
#include "ui/session/problems.h"
#include "ui/stage/stage_view.h"
#include "ui/timeline/describe.h"
#include "ui/timeline/hit_test.h"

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

bool isChecked(Studio& studio) {
    return studio.session.problems().state() == Problems::State::Checked;
}

} // namespace

class ProblemsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachEditIsCheckedAndItsFaultsMarked() {
        Studio studio{freezing};
        studio.window.showPanel("Problems");
        QTRY_VERIFY(isChecked(studio));
        const auto& list = studio.find<QListWidget>("Findings");
        QVERIFY(list.item(0)->text().startsWith("Error: If cue comes as early as "));
        QVERIFY(list.item(0)->text().contains("<i>Strings</i> waits for Brass"));
        QVERIFY(studio.textOf("Check summary").startsWith("1 error, 0 warnings"));
        QVERIFY(studio.textOf("Summary").endsWith("1 error"));
        QVERIFY(describe(studio.session, {.object = studio.score().page.find("b")})
                    .contains("waits for Brass"));
        studio.pickLine("Findings", 0);
        QCOMPARE(studio.session.selection().ids(), (std::vector<std::string>{"b", "a", "rule"}));

        QVERIFY(studio.session.apply("Remove", {edit::Remove{"rule"}}));
        QVERIFY(!list.isEnabled());
        QTRY_VERIFY(isChecked(studio));
        QCOMPARE(list.count(), 1);
        QVERIFY(list.item(0)->text().startsWith("Proved: "));
        QVERIFY(!studio.session.problems().ofObject("b"));
    }

    void showMeGoesToTheFaultAndPausesThereInSilence() {
        Studio studio{freezing};
        studio.window.showPanel("Problems");
        QTRY_VERIFY(isChecked(studio));
        studio.push("Show me");
        QVERIFY(studio.session.transport().isReplaying());
        QTRY_VERIFY_WITH_TIMEOUT(studio.session.transport().isPaused(), 20'000);
        QVERIFY(studio.session.transport().progress().ofObject("b").muted);
        QVERIFY(studio.remark().contains("waits for Brass"));
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(!studio.session.isPlaying());
    }

    void aCheckCanBeCancelledAndGivesWayToAPerformance() {
        Studio studio{freezing};
        studio.window.showPanel("Problems");
        QTRY_VERIFY(isChecked(studio));
        QVERIFY(studio.session.apply("Remove", {edit::Remove{"last"}}));
        studio.push("Cancel check");
        QCOMPARE(studio.textOf("Check summary"), "The check was cancelled.");
        studio.push("Check further");
        QTRY_VERIFY(isChecked(studio));
        QCOMPARE(studio.session.problems().count(Finding::Level::Error), 0U);

        studio.session.undo();
        studio.session.play({});
        QCOMPARE(studio.session.problems().state(), Problems::State::Postponed);
        studio.session.transport().stop();
        QTRY_VERIFY(isChecked(studio));
        QCOMPARE(studio.session.problems().count(Finding::Level::Error), 1U);
    }

    void theStageWarnsOfErrorsUntilThePieceStarts() {
        Studio studio{freezing};
        studio.key(Qt::Key_F11);
        QTRY_VERIFY(studio.textOf("Stage trouble").contains("1 error"));
        QTest::keyClick(&studio.window.stage(), Qt::Key_Space);
        QTRY_VERIFY(!studio.textOf("Stage trouble").contains("error"));
        studio.session.transport().stop();
    }
};

QTEST_MAIN(ProblemsTest)
#include "problems_test.moc"
