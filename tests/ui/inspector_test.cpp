#include "tests/ui/studio.h"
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
        Studio studio{
            R"("objects": [{"id": "a", "kind": "texture", "start": 0, "duration": 3000}])"};
        studio.select("a");
        for (const auto& [typed, date] : {std::pair{"5", 5000ms},
                                          {"5.25", 5250ms},
                                          {"1:05", 65'000ms},
                                          {"5,25", 5250ms},
                                          {"250ms", 250ms}}) {
            studio.enter("Start", typed);
            QCOMPARE(studio.written("a").start, date);
        }
        studio.enter("Start", "soon");
        QVERIFY(studio.errors().contains("soon"));
        QCOMPARE(studio.written("a").start, 250ms);
    }

    void spaceAndToolKeysTypeInFieldsAndNamesStayPlain() {
        Studio studio{piece};
        studio.select("a");
        studio.enter("Name", "<b>the first</b> g");
        QCOMPARE(studio.written("a").content->name, "<b>the first</b> g");
        QVERIFY(!studio.session.isPlaying());
        QCOMPARE(studio.timeline.tool(), Tool::Select);
        QCOMPARE(studio.find<QLabel>("Summary").textFormat(), Qt::PlainText);
    }

    void renamesAndRefusesATakenId() {
        Studio studio{piece};
        studio.select("b");
        studio.enter("Id", "a");
        QVERIFY(studio.errors().contains("Another object"));
        studio.enter("Id", "bell");
        QCOMPARE(studio.written("bell").start, 8s);
        QVERIFY(studio.session.selection().contains("bell"));
    }

    void setsRangesLoopsAndMessages() {
        Studio studio{piece};
        studio.select("a");
        studio.push("Supple");
        studio.enter("At least", "2");
        studio.enter("At most", "6");
        QVERIFY((studio.written("a").range == Range{2s, 6s}));
        studio.enter("Loop", "1");
        studio.push("Finish the pass");
        QVERIFY(studio.written("a").loop == 1s && studio.written("a").content->finishPass);

        studio.type("On start", "/a 1\nnote_on 17 60 100");
        QVERIFY(studio.errors().contains("Line 2"));
        studio.type("On start", "/a 1 \"two words\"\nnote_on 1 60 100");
        studio.select("b");
        QCOMPARE(studio.written("a").content->onStart.size(), 2U);
        QVERIFY(studio.written("b").content->onStart.empty());
    }

    void drawsALoopAsRepeatedPasses() {
        Studio studio{
            R"("objects": [{"id": "vamp", "kind": "texture", "start": 0, "duration": 12000, "loop": 4000},
            {"id": "hit", "kind": "texture", "in": "vamp", "start": 1000, "duration": 1500}])"};
        const QPoint inside = studio.middleOf("hit") + QPoint{0, 24};
        const QColor gap = studio.colourAt(studio.later(inside, 1600ms));
        QVERIFY(studio.colourAt(studio.later(inside, 8s)) != gap);
        QCOMPARE(studio.colourAt(studio.later(inside, 9600ms)), gap);
    }

    void setsATriggerAndWhatHappensEarlyOrLate() {
        Studio studio{piece};
        studio.select("cue");
        studio.enter("Trigger", "note_on * 60");
        studio.choose("If early", "Remember it");
        studio.choose("If missed", "Skip what it starts");
        studio.choose("Recall", "Nothing");
        const Content& content = *studio.written("cue").content;
        QCOMPARE(formatTrigger(*content.trigger), "note_on * 60");
        QVERIFY(content.holdsEarly && content.skipsLate && content.recall == false);
        studio.enter("Trigger", "");
        QVERIFY(!studio.written("cue").isInteractive());
    }

    void sendsAMessageNowWithItsParameters() {
        Studio studio{piece};
        studio.select("a");
        studio.push("Add parameter");
        studio.type("On start", "/try $pitch");
        studio.push("Send on start");
        QTRY_COMPARE(studio.peer.received(), QStringList{"/try"});
        QTRY_VERIFY(studio.find<QPlainTextEdit>("Monitor lines").toPlainText().contains("/try 60"));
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
        Studio studio{piece};
        studio.select("cue");
        studio.push("Learn");
        for (const QString& input : inputs)
            studio.play(input.toStdString());
        QTRY_COMPARE(studio.textOf("Trigger"), trigger);
        QCOMPARE(formatTrigger(*studio.written("cue").content->trigger), trigger.toStdString());
    }

    void learnsFromAnOscPort() {
        Studio studio{piece};
        studio.select("cue");
        studio.push("Learn");
        studio.peer.send("/wave", studio.inputPort);
        QTRY_COMPARE(studio.textOf("Trigger"), "/wave");
    }

    void writesParametersTagsAndChoices() {
        Studio studio{piece};
        studio.select("a");
        studio.push("Add parameter");
        studio.enterCell("Parameters", 0, 1, "64");
        studio.enterCell("Parameters", 0, 2, "62..72");
        studio.enter("Tags", "brass, solo");
        studio.choose("On conflict", "Modify");
        const Content& content = *studio.written("a").content;
        QCOMPARE(std::get<std::int32_t>(content.parameters.at("pitch")), 64);
        QVERIFY((content.choices.at("pitch") == Choice{62, 72}));
        QCOMPARE(content.tags, (std::vector<std::string>{"brass", "solo"}));
        QCOMPARE(content.onConflict, OnConflict::Modify);
    }

    void checksARuleAsItIsTyped() {
        Studio studio{piece};
        studio.select("limit");
        studio.type("Rule", "1 < cuont()");
        QVERIFY2(studio.errors().contains("column 5") && studio.errors().contains("count"),
                 qPrintable(studio.errors()));
        studio.enter("Rule", "count() <= 2");
        studio.enter("Over", "brass");
        QCOMPARE(studio.errors(), "");
        QCOMPARE(studio.written("limit").content->rule->text(), "count() <= 2");
        QCOMPARE(studio.written("limit").content->over, "brass");
    }

    void aDragStopsAtARuleAndNamesIt() {
        Studio studio{piece};
        studio.press(studio.middleOf("a"));
        studio.moveTo(studio.later(studio.middleOf("a"), 6s));
        QVERIFY2(studio.timeline.preview().caption.contains("limit"),
                 qPrintable(studio.timeline.preview().caption));
        studio.release();
        QCOMPARE(studio.written("a").end(), 8s);
    }

    void marksARuleThatTheFileBreaks() {
        Studio studio{R"json("objects": [
            {"id": "limit", "kind": "constraint", "start": 0, "duration": 9000, "rule": "count() <= 1"},
            {"id": "a", "kind": "texture", "start": 1000, "duration": 3000},
            {"id": "b", "kind": "texture", "start": 2000, "duration": 3000}])json"};
        QCOMPARE(studio.colourAt(studio.endOf("b")), Theme::dark().fault);
        studio.select("b");
        QVERIFY(studio.errors().contains("limit"));
        studio.enter("Start", "4");
        QVERIFY(studio.session.faults().empty());
    }

    void setsTheScoresOwnFields() {
        Studio studio{piece};
        studio.enter("Title", "Night piece");
        studio.enter("Guard", "80 ms");
        studio.enter("Grace", "2");
        studio.enter("Duration", "30");
        studio.enter("At most", "45");
        QCOMPARE(studio.score().title, "Night piece");
        QVERIFY(studio.score().guard == 80ms && studio.score().grace == 2s);
        QVERIFY(studio.score().page.hasWrittenEnd && studio.written("score").duration == 30s);
        QVERIFY(studio.written("score").range->max == 45s);
        studio.enter("Duration", "");
        QVERIFY(!studio.score().page.hasWrittenEnd);
        QCOMPARE(studio.written("score").duration, 16s);
    }
};

QTEST_MAIN(InspectorTest)
#include "inspector_test.moc"
