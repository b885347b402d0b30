#include "tests/ui/studio.h"

#include <QFontMetricsF>
#include <QLabel>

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
