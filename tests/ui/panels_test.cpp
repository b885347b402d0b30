#include "tests/ui/studio.h"
#include "ui/panels/net/net_panel.h"

#include <QAction>
#include <QFontMetricsF>
#include <QLabel>
#include <QPlainTextEdit>

using namespace fermata;
using namespace fermata::ui;

namespace {

constexpr const char* piece = R"("objects": [
    {"id": "verse", "kind": "texture", "start": 1000, "duration": 4000},
    {"id": "voice", "kind": "texture", "in": "verse", "start": 2000, "duration": 1000},
    {"id": "cue", "kind": "event", "start": 8000, "trigger": "/pedal"},
    {"id": "coda", "kind": "texture", "start": 10000, "duration": 3000}])";

} // namespace

class PanelsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void buildsAReactionFromPickers() {
        Studio studio{piece};
        studio.key(Qt::Key_3, Qt::ControlModifier);
        studio.push("Add signal");
        studio.enterCell("Signals", 0, 0, "nod");
        studio.key(Qt::Key_2, Qt::ControlModifier);
        studio.push("Add reaction");
        studio.choose("When subject", "verse");
        studio.choose("When test", "has ended");
        studio.push("When set");
        studio.choose("If subject", "nod");
        studio.choose("If test", "was not heard");
        studio.push("If set");
        studio.choose("If subject", "cue");
        studio.choose("If test", "was missed");
        studio.push("If or");

        studio.choose("Object", "coda");
        studio.push("Add edit");
        studio.choose("Edit", "Make a box");
        studio.type("New id", "tag");
        studio.type("Time", "2");
        studio.push("Add edit");
        studio.choose("Edit", "Relate");
        studio.choose("Object", "cue");
        studio.choose("Other object", "tag");
        studio.push("Add edit");
        studio.pickLine("Edits", 0);
        studio.push("Down");

        const Reaction& reaction = studio.score().reactions->at(0);
        QCOMPARE(reaction.when.text(), "ended(verse)");
        QCOMPARE(reaction.provided->text(), "not heard(nod) or missed(cue)");
        QVERIFY((reaction.edits ==
                 std::vector<Edit>{edit::MakeBox{"tag", 2s}, edit::Remove{"coda"},
                                   edit::Relate{"cue", RelationType::Before, "tag"}}));
    }

    void aReactionsFlagStandsAtItsDateAndSelectsIt() {
        Studio studio{
            piece +
            std::string{
                R"json(, "reactions": [{"id": "cut", "when": "ended(verse)", "do": ["remove coda"]}])json"}};
        const ReactionFlag flag =
            studio.timeline.shapes().reactionFlags(QFontMetricsF{studio.timeline.font()}).at(0);
        QCOMPARE(qRound(flag.x), studio.at(5s, 0).x());
        studio.click(flag.rect.center().toPoint());
        studio.enter("When", "ended(vrese)");
        QVERIFY2(studio.errors().contains("verse"), qPrintable(studio.errors()));
        studio.enter("Id", "shorten");
        QCOMPARE(studio.session.selection().reaction(), "shorten");
        studio.key(Qt::Key_Delete);
        QVERIFY(studio.score().reactions->empty());
    }

    void writesVersionsAndProperties() {
        Studio studio{piece};
        studio.select("cue");
        studio.key(Qt::Key_3, Qt::ControlModifier);
        studio.push("Add version");
        studio.enterCell("Versions", 0, 0, "easy");
        studio.enterCell("Versions", 0, 1, "nobody");
        QVERIFY(studio.errors().contains("nobody"));
        QVERIFY((studio.score().versions == std::vector<Version>{{"easy", {"cue"}}}));
        studio.enter("Claims",
                     "always playing(voice) implies playing(verse)\neventually ended(coda)");
        QCOMPARE(studio.score().properties.size(), 2U);
    }

    void makesPlacesAndDeletesATemplate() {
        Studio studio{piece};
        studio.select("verse");
        studio.key(Qt::Key_3, Qt::ControlModifier);
        studio.push("From selection");
        studio.click(studio.at(14s, 300));
        studio.pickLine("Templates", 0);
        studio.push("Place");
        QCOMPARE(studio.written("verse_1").start, 14s);
        QCOMPARE(studio.written("verse_1_voice").start, 15s);
        studio.push("Delete");
        QCOMPARE(studio.score().templates->objects.size(), 1U);
    }

    void namesATakenPortAndRetries() {
        Studio studio;
        auto other = std::make_unique<OscPeer>();
        const QString port = QString::number(other->port());
        studio.key(Qt::Key_5, Qt::ControlModifier);
        studio.enter("OSC in address", "127.0.0.1:" + port);
        QCOMPARE(studio.score().inputs.at(0).address, other->address());
        const QLabel& trouble = studio.find<QLabel>("Port trouble");
        QVERIFY(trouble.text().contains(port));
        other.reset();
        studio.push("Retry");
        QTRY_VERIFY(!trouble.isVisible());
    }

    void keepsAMidiDeviceThatIsAbsent() {
        Studio studio;
        studio.key(Qt::Key_5, Qt::ControlModifier);
        studio.enter("MIDI in address", "No such pedal");
        QCOMPARE(studio.score().inputs.at(1).address, "No such pedal");
        QTRY_VERIFY(
            studio.find("MIDI in status").accessibleDescription().contains("No such pedal"));
    }

    void filtersTheMonitor() {
        Studio studio{
            R"("objects": [{"id": "a", "kind": "event", "start": 0, "on_start": ["/out 1"]}])"};
        const auto lines = [&] {
            return studio.find<QPlainTextEdit>("Monitor lines").toPlainText();
        };
        studio.play("/in 1");
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(lines().contains("/in 1") && lines().contains("/out 1"));
        QVERIFY(studio.find("Monitor score").width() >=
                studio.find("Monitor score").sizeHint().width());
        studio.push("Monitor out");
        QVERIFY(lines().contains("/in 1") && !lines().contains("/out 1"));
        studio.push("Monitor out");
        studio.type("Filter", "1 -heard");
        QCOMPARE(lines().simplified(), "0 send a /out 1");
    }

    void theNetSharesTheSelectionAndShowsTokensAndRules() {
        Studio studio{R"json("objects": [
            {"id": "limit", "kind": "constraint", "start": 0, "duration": 9000, "range": [1, null], "rule": "count() <= 1"},
            {"id": "a", "kind": "texture", "start": 0, "duration": 4000, "range": [1, null]},
            {"id": "cue", "kind": "event", "start": 4000, "trigger": "go"},
            {"id": "b", "kind": "texture", "start": 4000, "duration": 60000}],
            "relations": [["a", "meets", "cue"], ["cue", "meets", "b"], ["limit", "overlaps", "b"]])json"};
        studio.key(Qt::Key_7, Qt::ControlModifier);
        auto& panel = studio.find<NetPanel>("Net");
        const auto placeOf = [&](ObjectIndex box) {
            const Net& net = panel.net();
            const auto found = std::ranges::find_if(net.places, [&](const Place& place) {
                return place.from == net.momentOf[startOf(box)] &&
                       place.to == net.momentOf[endOf(box)];
            });
            return static_cast<std::size_t>(found - net.places.begin());
        };
        const QRectF cue = panel.barOf(panel.net().momentOf[startOf(3)]);
        QVERIFY(std::abs(cue.center().x() - studio.at(4s, 0).x()) <= 1);
        studio.dragOn(*panel.viewport(), cue.center(), cue.center());
        QCOMPARE(studio.session.selection().ids(), (std::vector<std::string>{"a", "cue", "b"}));
        const QPointF place = panel.centreOf(placeOf(2));
        const auto inkOfPlace = [&] {
            return panel.viewport()
                ->grab(QRect{place.toPoint() - QPoint{8, 8}, QSize{16, 16}})
                .toImage();
        };
        const QImage selected = inkOfPlace();
        studio.select("limit");
        QVERIFY(inkOfPlace() != selected);

        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.trace.contains("armed cue"));
        QTRY_VERIFY(panel.hasToken(placeOf(2)) && !panel.hasToken(placeOf(4)));
        QCOMPARE(studio.textOf("Store"), "In the store:  limit: count() <= 1");
        studio.key(Qt::Key_G);
        QTRY_VERIFY(!panel.hasToken(placeOf(2)) && panel.hasToken(placeOf(4)));
    }

    void everyControlHasANameAndEveryShortcutIsTold() {
        Studio studio{piece};
        for (const QWidget* widget : studio.window.findChildren<QWidget*>()) {
            const bool isControl =
                widget->inherits("QPushButton") || widget->inherits("QCheckBox") ||
                widget->inherits("QComboBox") || widget->inherits("QPlainTextEdit") ||
                (widget->inherits("QLineEdit") && !widget->parent()->inherits("QAbstractSpinBox"));
            QVERIFY2(!isControl || !widget->accessibleName().isEmpty(),
                     widget->metaObject()->className());
        }
        QSet<QKeySequence> taken;
        for (const QAction* action :
             studio.window.findChildren<QAction*>(Qt::FindDirectChildrenOnly)) {
            QVERIFY2(
                action->toolTip().contains(action->shortcut().toString(QKeySequence::NativeText)),
                qPrintable(action->text()));
            for (const QKeySequence& keys : action->shortcuts()) {
                QVERIFY2(!taken.contains(keys), qPrintable(keys.toString()));
                taken.insert(keys);
            }
        }
    }

    void fitsASmallScreen() {
        Studio studio{piece};
        studio.select("verse");
        // 1366 by 768 at 200%.
        studio.window.resize(683, 384);
        QTRY_COMPARE(studio.window.size(), QSize(683, 384));
        QTRY_VERIFY(studio.window.rect().contains(studio.find("Version").mapTo(
            &studio.window, studio.find("Version").rect().bottomRight())));
    }
};

QTEST_MAIN(PanelsTest)
#include "panels_test.moc"
