#include "tests/ui/editor_fixture.h"
#include "ui/look/theme.h"

#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>

using namespace fermata;
using namespace fermata::ui;

namespace {

constexpr const char* piece = R"json("objects": [
    {"id": "limit", "kind": "constraint", "start": 0, "duration": 16000, "rule": "count() <= 1"},
    {"id": "cue", "kind": "event", "start": 8000, "trigger": "/pedal"},
    {"id": "a", "kind": "texture", "start": 1000, "duration": 3000},
    {"id": "b", "kind": "texture", "start": 8000, "duration": 4000}],
    "relations": [["cue", "meets", "b"]])json";

} // namespace

class InspectorTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void cleanup() { QLocale::setDefault(QLocale::c()); }

    void understandsTimesInAnyLocale() {
        QLocale::setDefault(QLocale::German);
        EditorFixture editor{
            R"("objects": [{"id": "a", "kind": "texture", "start": 0, "duration": 3000}])"};
        editor.select("a");
        for (const auto& [typed, date] : {std::pair{"5", 5000ms},
                                          {"5.25", 5250ms},
                                          {"1:05", 65'000ms},
                                          {"5,25", 5250ms},
                                          {"250ms", 250ms}}) {
            editor.enter("Start", typed);
            QCOMPARE(editor.written("a").start, date);
        }
        editor.enter("Start", "soon");
        QVERIFY(editor.errors().contains("soon"));
        QCOMPARE(editor.written("a").start, 250ms);
    }

    void spaceAndToolKeysTypeInFieldsAndNamesStayPlain() {
        EditorFixture editor{piece};
        editor.select("a");
        editor.enter("Name", "<b>the first</b> g");
        QCOMPARE(editor.written("a").content->name, "<b>the first</b> g");
        QVERIFY(!editor.session.isPlaying());
        QCOMPARE(editor.timeline.tool(), Tool::Select);
        QCOMPARE(editor.find<QLabel>("Summary").textFormat(), Qt::PlainText);
    }

    void renamesAndRefusesATakenId() {
        EditorFixture editor{piece};
        editor.select("b");
        editor.enter("Id", "a");
        QVERIFY(editor.errors().contains("Another object"));
        editor.enter("Id", "bell");
        QCOMPARE(editor.written("bell").start, 8s);
        QVERIFY(editor.session.selection().contains("bell"));
    }

    void setsRangesLoopsAndMessages() {
        EditorFixture editor{piece};
        editor.select("a");
        editor.push("Supple");
        editor.enter("At least", "2");
        editor.enter("At most", "6");
        QVERIFY((editor.written("a").range == Range{2s, 6s}));
        editor.enter("Loop", "1");
        editor.push("Finish the pass");
        QVERIFY(editor.written("a").loop == 1s && editor.written("a").content->finishPass);

        editor.type("On start", "/a 1\nnote_on 17 60 100");
        QVERIFY(editor.errors().contains("Line 2"));
        editor.type("On start", "/a 1 \"two words\"\nnote_on 1 60 100");
        editor.select("b");
        QCOMPARE(editor.written("a").content->onStart.size(), 2U);
        QVERIFY(editor.written("b").content->onStart.empty());
    }

    void drawsALoopAsRepeatedPasses() {
        EditorFixture editor{
            R"("objects": [{"id": "vamp", "kind": "texture", "start": 0, "duration": 12000, "loop": 4000},
            {"id": "hit", "kind": "texture", "in": "vamp", "start": 1000, "duration": 1500}])"};
        const QPoint inside = editor.middleOf("hit") + QPoint{0, 24};
        const QColor gap = editor.colourAt(editor.later(inside, 1600ms));
        QVERIFY(editor.colourAt(editor.later(inside, 8s)) != gap);
        QCOMPARE(editor.colourAt(editor.later(inside, 9600ms)), gap);
    }

    void setsATriggerAndWhatHappensEarlyOrLate() {
        EditorFixture editor{piece};
        editor.select("cue");
        editor.enter("Trigger", "note_on * 60");
        editor.choose("If early", "Remember it");
        editor.choose("If missed", "Skip what it starts");
        editor.choose("Recall", "Nothing");
        const Content& content = *editor.written("cue").content;
        QCOMPARE(formatTrigger(*content.trigger), "note_on * 60");
        QVERIFY(content.holdsEarly && content.skipsLate && content.recall == false);
        editor.enter("Trigger", "");
        QVERIFY(!editor.written("cue").isInteractive());
    }

    void sendsAMessageNowWithItsParameters() {
        EditorFixture editor{piece};
        editor.select("a");
        editor.push("Add parameter");
        editor.type("On start", "/try $pitch");
        editor.push("Send on start");
        QTRY_COMPARE(editor.peer.received(), QStringList{"/try"});
        QTRY_VERIFY(editor.find<QPlainTextEdit>("Monitor lines").toPlainText().contains("/try 60"));
    }

    void learnsATrigger_data() {
        QTest::addColumn<QStringList>("inputs");
        QTest::addColumn<QString>("trigger");
        QTest::newRow("a pedal") << QStringList{"cc 2 67 127", "cc 2 67 0"} << "cc 2 67";
        QTest::newRow("a reversed pedal")
            << QStringList{"cc 1 64 0", "cc 1 64 127"} << "cc 1 64 up";
        QTest::newRow("a key") << QStringList{"note_on 1 48 33", "note_on 1 50 90"}
                               << "note_on 1 48";
    }

    void learnsATrigger() {
        QFETCH(const QStringList, inputs);
        QFETCH(const QString, trigger);
        EditorFixture editor{piece};
        editor.select("cue");
        editor.push("Learn");
        for (const QString& input : inputs)
            editor.play(input.toStdString());
        QTRY_COMPARE(editor.textOf("Trigger"), trigger);
        QCOMPARE(formatTrigger(*editor.written("cue").content->trigger), trigger.toStdString());
    }

    void asksForTapsUntilItKnowsALatchingSwitch() {
        EditorFixture editor{piece};
        editor.select("cue");
        editor.push("Learn");
        const auto says = [&](const QString& words) {
            return std::ranges::any_of(editor.window.findChildren<QLabel*>(), [&](QLabel* label) {
                return label->isVisible() && label->text().contains(words);
            });
        };
        for (const char* input : {"cc 1 80 127", "cc 1 80 0"}) {
            editor.play(input);
            QTRY_VERIFY(says("wait a moment"));
            QTRY_VERIFY(says("one quick tap"));
        }
        editor.play("cc 1 80 127");
        QTRY_COMPARE(editor.textOf("Trigger"), "cc 1 80 latching");
    }

    void learnsFromAnOscPort() {
        EditorFixture editor{piece};
        editor.select("cue");
        editor.push("Learn");
        editor.peer.send("/wave", editor.inputPort);
        QTRY_COMPARE(editor.textOf("Trigger"), "/wave");
    }

    void writesParametersTagsAndChoices() {
        EditorFixture editor{piece};
        editor.select("a");
        editor.push("Add parameter");
        editor.enterCell("Parameters", 0, 1, "64");
        editor.enterCell("Parameters", 0, 2, "62..72");
        editor.enter("Tags", "brass, solo");
        editor.choose("On conflict", "Modify");
        const Content& content = *editor.written("a").content;
        QCOMPARE(std::get<std::int32_t>(content.parameters.at("pitch")), 64);
        QVERIFY((content.choices.at("pitch") == Choice{62, 72}));
        QCOMPARE(content.tags, (std::vector<std::string>{"brass", "solo"}));
        QCOMPARE(content.onConflict, OnConflict::Modify);
    }

    void checksARuleAsItIsTyped() {
        EditorFixture editor{piece};
        editor.select("limit");
        editor.type("Rule", "1 < cuont()");
        QVERIFY2(editor.errors().contains("column 5") && editor.errors().contains("count"),
                 qPrintable(editor.errors()));
        editor.enter("Rule", "count() <= 2");
        editor.enter("Over", "brass");
        QCOMPARE(editor.errors(), "");
        QCOMPARE(editor.written("limit").content->rule->text(), "count() <= 2");
        QCOMPARE(editor.written("limit").content->over, "brass");
    }

    void aDragStopsAtARuleAndNamesIt() {
        EditorFixture editor{piece};
        editor.press(editor.middleOf("a"));
        editor.moveTo(editor.later(editor.middleOf("a"), 6s));
        QVERIFY2(editor.timeline.preview().caption.contains("limit"),
                 qPrintable(editor.timeline.preview().caption));
        editor.release();
        QCOMPARE(editor.written("a").end(), 8s);
    }

    void marksARuleThatTheFileBreaks() {
        EditorFixture editor{R"json("objects": [
            {"id": "limit", "kind": "constraint", "start": 0, "duration": 9000, "rule": "count() <= 1"},
            {"id": "a", "kind": "texture", "start": 1000, "duration": 3000},
            {"id": "b", "kind": "texture", "start": 2000, "duration": 3000}])json"};
        QCOMPARE(editor.colourAt(editor.endOf("b")), Theme::dark().fault);
        editor.select("b");
        QVERIFY(editor.errors().contains("limit"));
        editor.enter("Start", "4");
        QVERIFY(editor.session.faults().empty());
    }

    void setsTheScoresOwnFields() {
        EditorFixture editor{piece};
        editor.enter("Title", "Night piece");
        editor.enter("Guard", "80 ms");
        editor.enter("Grace", "2");
        editor.enter("Duration", "30");
        editor.enter("At most", "45");
        QCOMPARE(editor.score().title, "Night piece");
        QVERIFY(editor.score().guard == 80ms && editor.score().grace == 2s);
        QVERIFY(editor.score().page.hasWrittenEnd && editor.written("score").duration == 30s);
        QVERIFY(editor.written("score").range->max == 45s);
        editor.enter("Duration", "");
        QVERIFY(!editor.score().page.hasWrittenEnd);
        QCOMPARE(editor.written("score").duration, 16s);
    }
};

QTEST_MAIN(InspectorTest)
#include "inspector_test.moc"
