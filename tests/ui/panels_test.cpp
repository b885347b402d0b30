#include "tests/ui/editor_fixture.h"
#include "ui/panels/net/net_panel.h"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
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
        EditorFixture editor{piece};
        editor.key(Qt::Key_3, Qt::ControlModifier);
        editor.push("Add signal");
        editor.enterCell("Signals", 0, 0, "nod");
        editor.key(Qt::Key_2, Qt::ControlModifier);
        editor.push("Add reaction");
        editor.choose("When subject", "verse");
        editor.choose("When test", "has ended");
        editor.push("When set");
        editor.choose("If subject", "nod");
        editor.choose("If test", "was not heard");
        editor.push("If set");
        editor.choose("If subject", "cue");
        editor.choose("If test", "was missed");
        editor.push("If or");

        editor.choose("Object", "coda");
        editor.push("Add edit");
        editor.choose("Edit", "Make a box");
        editor.type("New id", "tag");
        editor.type("Time", "2");
        editor.push("Add edit");
        editor.choose("Edit", "Relate");
        editor.choose("Object", "cue");
        editor.choose("Other object", "tag");
        editor.push("Add edit");
        editor.pickLine("Edits", 0);
        editor.push("Down");

        const Reaction& reaction = editor.score().reactions->at(0);
        QCOMPARE(reaction.when.text(), "ended(verse)");
        QCOMPARE(reaction.provided->text(), "not heard(nod) or missed(cue)");
        QVERIFY((reaction.edits ==
                 std::vector<Edit>{edit::MakeBox{"tag", 2s}, edit::Remove{"coda"},
                                   edit::Relate{"cue", RelationType::Before, "tag"}}));
    }

    void aReactionsFlagStandsAtItsDateAndSelectsIt() {
        EditorFixture editor{
            piece +
            std::string{
                R"json(, "reactions": [{"id": "cut", "when": "ended(verse)", "do": ["remove coda"]}])json"}};
        const ReactionFlag flag =
            editor.timeline.shapes().reactionFlags(QFontMetricsF{editor.timeline.font()}).at(0);
        QCOMPARE(qRound(flag.x), editor.at(5s, 0).x());
        editor.click(flag.rect.center().toPoint());
        editor.enter("When", "ended(vrese)");
        QVERIFY2(editor.errors().contains("verse"), qPrintable(editor.errors()));
        editor.enter("Id", "shorten");
        QCOMPARE(editor.session.selection().reaction(), "shorten");
        editor.key(Qt::Key_Delete);
        QVERIFY(editor.score().reactions->empty());
    }

    void writesVersionsAndProperties() {
        EditorFixture editor{piece};
        editor.select("cue");
        editor.key(Qt::Key_3, Qt::ControlModifier);
        editor.push("Add version");
        editor.enterCell("Versions", 0, 0, "easy");
        editor.enterCell("Versions", 0, 1, "nobody");
        QVERIFY(editor.errors().contains("nobody"));
        QVERIFY((editor.score().versions == std::vector<Version>{{"easy", {"cue"}}}));
        editor.enter("Claims",
                     "always playing(voice) implies playing(verse)\neventually ended(coda)");
        QCOMPARE(editor.score().properties.size(), 2U);
    }

    void makesPlacesAndDeletesATemplate() {
        EditorFixture editor{piece};
        editor.select("verse");
        editor.key(Qt::Key_3, Qt::ControlModifier);
        editor.push("From selection");
        editor.click(editor.at(14s, 300));
        editor.pickLine("Templates", 0);
        editor.push("Place");
        QCOMPARE(editor.written("verse_1").start, 14s);
        QCOMPARE(editor.written("verse_1_voice").start, 15s);
        editor.push("Delete");
        QCOMPARE(editor.score().templates->objects.size(), 1U);
    }

    void setsWhatOnlyAnOutputHas() {
        EditorFixture editor;
        editor.key(Qt::Key_5, Qt::ControlModifier);
        const auto output = [&](Protocol protocol) {
            return *std::ranges::find(editor.score().outputs, protocol, &Port::protocol);
        };
        QTest::mouseClick(&editor.find<QCheckBox>("Hear replies"), Qt::LeftButton, {}, {6, 10});
        QVERIFY(output(Protocol::Osc).hearsReplies);
        QTest::keyClick(&editor.find<QComboBox>("Rate"), Qt::Key_End);
        QCOMPARE(output(Protocol::Midi).rate, 500);
    }

    void namesATakenPortAndRetries() {
        EditorFixture editor;
        auto other = std::make_unique<OscPeer>();
        const QString port = QString::number(other->port());
        editor.key(Qt::Key_5, Qt::ControlModifier);
        editor.enter("OSC in address", "127.0.0.1:" + port);
        QCOMPARE(editor.score().inputs.at(0).address, other->address());
        const QLabel& trouble = editor.find<QLabel>("Port trouble");
        QVERIFY(trouble.text().contains(port));
        other.reset();
        editor.push("Retry");
        QTRY_VERIFY(!trouble.isVisible());
    }

    void keepsAMidiDeviceThatIsAbsent() {
        EditorFixture editor;
        editor.key(Qt::Key_5, Qt::ControlModifier);
        editor.enter("MIDI in address", "No such pedal");
        QCOMPARE(editor.score().inputs.at(1).address, "No such pedal");
        QTRY_VERIFY(
            editor.find("MIDI in status").accessibleDescription().contains("No such pedal"));
    }

    void filtersTheMonitor() {
        EditorFixture editor{
            R"("objects": [{"id": "a", "kind": "event", "start": 0, "on_start": ["/out 1"]}])"};
        const auto lines = [&] {
            return editor.find<QPlainTextEdit>("Monitor lines").toPlainText();
        };
        editor.play("/in 1");
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(lines().contains("/in 1") && lines().contains("/out 1"));
        QVERIFY(editor.find("Monitor score").width() >=
                editor.find("Monitor score").sizeHint().width());
        editor.push("Monitor out");
        QVERIFY(lines().contains("/in 1") && !lines().contains("/out 1"));
        editor.push("Monitor out");
        editor.type("Filter", "1 -heard");
        QCOMPARE(lines().simplified(), "0 send a /out 1");
    }

    void theNetSharesTheSelectionAndShowsTokensAndRules() {
        EditorFixture editor{R"json("objects": [
            {"id": "limit", "kind": "constraint", "start": 0, "duration": 9000, "range": [1, null], "rule": "count() <= 1"},
            {"id": "a", "kind": "texture", "start": 0, "duration": 4000, "range": [1, null]},
            {"id": "cue", "kind": "event", "start": 4000, "trigger": "go"},
            {"id": "b", "kind": "texture", "start": 4000, "duration": 60000}],
            "relations": [["a", "meets", "cue"], ["cue", "meets", "b"], ["limit", "overlaps", "b"]])json"};
        editor.key(Qt::Key_7, Qt::ControlModifier);
        auto& panel = editor.find<NetPanel>("Net");
        const auto placeOf = [&](ObjectIndex box) {
            const Net& net = panel.net();
            const auto found = std::ranges::find_if(net.places, [&](const Place& place) {
                return place.from == net.momentOf[startOf(box)] &&
                       place.to == net.momentOf[endOf(box)];
            });
            return static_cast<std::size_t>(found - net.places.begin());
        };
        const QRectF cue = panel.barOf(panel.net().momentOf[startOf(3)]);
        QVERIFY(std::abs(cue.center().x() - editor.at(4s, 0).x()) <= 1);
        editor.dragOn(*panel.viewport(), cue.center(), cue.center());
        QCOMPARE(editor.session.selection().ids(), (std::vector<std::string>{"a", "cue", "b"}));
        const QPointF place = panel.centreOf(placeOf(2));
        const auto inkOfPlace = [&] {
            return panel.viewport()
                ->grab(QRect{place.toPoint() - QPoint{8, 8}, QSize{16, 16}})
                .toImage();
        };
        const QImage selected = inkOfPlace();
        editor.select("limit");
        QVERIFY(inkOfPlace() != selected);

        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.trace.contains("armed cue"));
        QTRY_VERIFY(panel.hasToken(placeOf(2)) && !panel.hasToken(placeOf(4)));
        QCOMPARE(editor.textOf("Store"), "In the store:  limit: count() <= 1");
        editor.key(Qt::Key_G);
        QTRY_VERIFY(!panel.hasToken(placeOf(2)) && panel.hasToken(placeOf(4)));
    }

    void everyControlHasANameAndEveryShortcutIsTold() {
        EditorFixture editor{piece};
        for (const QWidget* widget : editor.window.findChildren<QWidget*>()) {
            const bool isControl =
                widget->inherits("QPushButton") || widget->inherits("QCheckBox") ||
                widget->inherits("QComboBox") || widget->inherits("QPlainTextEdit") ||
                (widget->inherits("QLineEdit") && !widget->parent()->inherits("QAbstractSpinBox"));
            QVERIFY2(!isControl || !widget->accessibleName().isEmpty(),
                     widget->metaObject()->className());
        }
        QSet<QKeySequence> taken;
        for (const QAction* action :
             editor.window.findChildren<QAction*>(Qt::FindDirectChildrenOnly)) {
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
        EditorFixture editor{piece};
        editor.select("verse");
        // 1366 by 768 at 200%.
        editor.window.resize(683, 384);
        QTRY_COMPARE(editor.window.size(), QSize(683, 384));
        QTRY_VERIFY(editor.window.rect().contains(editor.find("Version").mapTo(
            &editor.window, editor.find("Version").rect().bottomRight())));
    }
};

QTEST_MAIN(PanelsTest)
#include "panels_test.moc"
