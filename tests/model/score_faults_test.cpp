#include "model/file/score_file.h"
#include "model/json/json_survey.h"
#include "tests/model/wording.h"

#include <QTest>

#include <algorithm>

using namespace fermata;
using namespace fermata::test;

namespace {

std::string withObjects(const std::string& objects, const std::string& more = {}) {
    return "{\"fermata\": 1, \"objects\": [\n" + objects + "]" + more + "}";
}

std::string events(std::size_t count) {
    std::string objects;
    for (std::size_t i = 0; i < count; ++i)
        objects.append(i == 0 ? "" : ",")
            .append(R"({"kind": "event", "id": "e)" + std::to_string(i) + "\"}");
    return withObjects(objects);
}

/// Boxes b1 to b`depth`, each inside the one before.
std::string tower(int depth) {
    std::string objects = R"({"id": "b1", "kind": "texture", "duration": 1})";
    for (int level = 2; level <= depth; ++level)
        objects += R"(, {"id": "b)" + std::to_string(level) + R"(", "in": "b)" +
                   std::to_string(level - 1) + R"(", "kind": "texture", "duration": 1})";
    return withObjects(objects);
}

void row(const std::string& text, const char* cause) {
    QTest::newRow(cause) << QByteArray::fromStdString(text) << cause;
}

void addTextRows() {
    row(" \n", "the file is empty");
    row("[]", "this is not a score");
    row(std::string{"MThd\0\0\0\6", 8}, "not a text file");
    row("{\"fermata\": 1,\n \"é\" 5}", "line 2, column 6: not valid JSON");
    row("{\"fermata\": 1,\n \"objects\": [", "line 2, column 13: the JSON ends too soon");
    row(R"({"fermata": 1,})", "remove the comma");
    row("// notes\n{}", "JSON has no comments");
    row("{“fermata”: 1}", "straight double quotes");
    row("{\"title\": 1,\n\"title\": 2}", R"(line 2: the key "title" is given twice)");
    row(std::string(1'000'000, '['), "nested deeper than the limit");
    row("```json\n{}\n```", "remove the lines of backticks");
    row(R"({"tempo": NaN})", "JSON has no NaN");
    row(R"({"fermata": null})", R"("fermata" must not be null)");
    row(withObjects("{\"kind\": \"event\", \"id\": \"\xA8\xA6\"}"), "(line 2 is not UTF-8");
    row(R"({"objects": []})", R"("fermata" is missing)");
    row(R"({"fermata": 2, "objects": 5})", "needs a newer version");
    row(R"({"fermata": 1, "object": []})", R"("objects" is missing (is "object" a slip for it?))");
}

void addObjectRows() {
    const auto box = [](const std::string& keys) {
        return withObjects(R"({"id": "a", "kind": "texture", )" + keys + "}");
    };
    row(withObjects("5"), R"(line 2: in "objects", expected keys and values)");
    row(withObjects("null"), R"("objects" must not hold null)");
    row(withObjects(R"({"kind": "event"})"), R"(line 2: "id" is missing)");
    row(withObjects(R"({"id": "a", "kind": "textur"})"), R"(did you mean "texture")");
    row(withObjects(R"({"id": "1a", "kind": "event"})"), R"(line 2: object "1a": an id is)");
    row(withObjects(R"({"id": "score", "kind": "event"})"), "outermost box");
    row(box(R"("start": 0)"), R"(line 2: object "a": "duration" is missing)");
    row(box(R"("duration": "5")"), R"(not the text "5")");
    row(box(R"("duration": 1.5)"), R"("duration" must be whole milliseconds)");
    row(box(R"("duration": 1, "start": -1)"), "not -1");
    row(box(R"("duration": 1, "start": 2000000001)"), "limit of 2,000,000,000");
    row(box(R"("range": [5])"), R"("range" must be [min, max])");
    row(box(R"("duration": 1, "in": "scor")"),
        R"(object "a": "in" names "scor", but there is no such object)");
    row(box(R"("duration": 1, "colour": "red")"), "#rrggbb");
    row(box(R"("duration": 1, "on_end": ["cc 1 7 200"])"), R"("on_end": "cc 1 7 200": the value)");
    row(box(R"("duration": 1, "params": {"p": [1]})"), R"("p" must be a 32-bit number)");
    row(box(R"("duration": 1, "process": {"type": "notes", "notes": [[0, 1, 60]]})"),
        "[offset, duration, key");
    row(box(R"("duration": 1, "process": {"type": "notes", "notes": [[0, 1, 60, 1, 0]]})"),
        "a note's channel");
}

void addCurveRows() {
    const auto curve = [](const std::string& keys) {
        return withObjects(
            R"({"id": "a", "kind": "texture", "duration": 9, "process": {"type": "curve", )" +
            keys + "}}");
    };
    row(curve(R"("points": [])"), R"(object "a": "to" is missing)");
    row(curve(R"("to": "cc 1 7 90")"), R"("cc 1 7 90": a curve drives a message written without)");
    row(curve(R"("to": "cc * 7")"), R"("cc * 7": a curve drives)");
    row(curve(R"("to": "note_on 1 60")"), R"("note_on 1 60": a curve drives)");
    row(curve(R"("to": "max: /a")"), R"(there is no OSC output "max")");
    row(curve(R"("to": "/a", "rate": 0)"), R"("rate" must be a whole number from 1 to 1000)");
    row(curve(R"("to": "/a", "points": [[0]])"), "[offset, value] or [offset, value, bend]");
    row(curve(R"("to": "/a", "points": [[0, 1e39]])"), "a point's value must be a 32-bit number");
    row(curve(R"("to": "/a", "points": [[0, 1, 2]])"), "a bend from -1 to 1");
    row(curve(R"("to": "/a", "points": [[5, 1], [4, 1]])"), "point at 4 ms is out of place");
    row(curve(R"("to": "cc 1 7", "points": [[0, 128]])"), "cc 1 7 goes from 0 to 127");
}

void addSettingRows() {
    const auto setting = [](const std::string& key) { return withObjects("", ", " + key); };
    row(setting(R"("tempo": 0)"), R"("tempo" must be a number from 1 to 1000)");
    row(setting(R"("tempo": {"bpm": 60, "metre": [4, 3]})"), "unit must be 1, 2, 4, 8");
    row(setting(R"("announce": "desk")"), R"(announce: there is no OSC output "desk")");
    row(setting(R"("announce": 1)"), "true, false or the name of an OSC output");
    row(setting(R"("remote": {"trigger": "/a", "do": "panik"})"), R"(did you mean "panic")");
    row(setting(R"("remote": {"trigger": "/a", "do": "speed 11"})"), "from 0.1 to 10");
    row(setting(R"("remote": {"trigger": "/a", "do": "speed"})"), "or else a fader");
    row(setting(R"("remote": {"trigger": "/a", "do": "stop 1"})"), "nothing may follow stop");
    row(setting(R"("remote": {"trigger": "go", "do": "stop"})"), "GO cannot be given");
    row(setting(R"("remote": {"trigger": "foot: /a", "do": "go"})"), R"(no input "foot")");
}

void addScoreRows() {
    const std::string two =
        R"({"id": "a", "kind": "event", "start": 5}, {"id": "b", "kind": "event", "start": 0})";
    row(withObjects(two + ",\n" + two), R"(line 3: object "a": duplicate id)");
    row(withObjects(R"({"id": "a", "in": "b", "kind": "texture", "duration": 1},
                       {"id": "b", "in": "a", "kind": "texture", "duration": 1})"),
        R"(object "a" is inside itself)");
    row(withObjects(two, R"(, "relations": [["a", "befor", "b"]])"), R"(did you mean "before")");
    row(withObjects(two, R"(, "relations": [["a", "before", "c"]])"), R"("relations" names "c")");
    row(withObjects(two, R"(, "relations": [["a", "before", "b"]])"), "a before b");
    row(withObjects(
            two,
            R"(, "templates": [{"id": "t", "kind": "texture", "duration": 1}], "relations": [["a", "before", "t"]])"),
        "off the timeline");
    row(withObjects(two, R"(, "relations": [["b", "before", "a"]], "templates": [)" + two + "]"),
        R"(both the timeline and the templates have these ids: rename "b")");
    row(withObjects(two, R"(, "inputs": [{"name": "x"}])"), R"(either "osc" or "midi")");
    row(withObjects(two, R"(, "versions": {"solo": ["c"]})"), R"("c")");
    row(withObjects(two,
                    R"json(, "reactions": [{"id": "r", "when": "started(a)", "do": ["out"]}])json"),
        R"(reaction "r": "do")");
}

} // namespace

class ScoreFaultsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void namesThePlaceAndTheCause_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("cause");
        addTextRows();
        addObjectRows();
        addCurveRows();
        addSettingRows();
        addScoreRows();
    }

    void namesThePlaceAndTheCause() {
        QFETCH(QByteArray, text);
        QFETCH(QString, cause);
        QCOMPARE(excerpt(complaintOf(readScore(text.toStdString())), cause), cause);
    }

    void holdsToTheLimitOnObjects() {
        QCOMPARE(readScore(events(mostObjects)).value().score.page.objects.size(), mostObjects + 1);
        QVERIFY(complaintOf(readScore(events(mostObjects + 1))).contains("limit of 200,000"));
    }

    void holdsToTheLimitOnNesting() {
        QVERIFY(readScore(tower(64)));
        const QString cause = R"("b65" passes the limit of nesting 64 deep)";
        QCOMPARE(excerpt(complaintOf(readScore(tower(65))), cause), cause);
    }

    void aSurveyCountsWhatIsNotInTexts() {
        std::string text = "{'title': 'a,\\'[,', 'few': [1, 2],\n'objects': [";
        for (int count = 0; count < 1500; ++count)
            text += "{'id': '],\\\\', 'tags': ['a', 'b']},";
        text += "0]}";
        std::ranges::replace(text, '\'', '"');
        const JsonSurvey survey{text};
        QCOMPARE(survey.commas, 3U + 3 * 1500);
        QCOMPARE(survey.lists.size(), 1U);
        QCOMPARE(survey.lists.at("objects").commas, 1500U);
        QCOMPARE(survey.lists.at("objects").line, 2);
    }

    void aScoreCutShortAnywhereIsRefused() {
        const std::string text =
            withObjects(R"({"id": "夜", "kind": "texture", "duration": 10.0})");
        QVERIFY(readScore(text));
        for (std::size_t length = 1; length < text.size(); ++length)
            QVERIFY2(complaintOf(readScore(text.substr(0, length))).startsWith("line "),
                     QByteArray::number(qulonglong{length}));
    }
};

QTEST_GUILESS_MAIN(ScoreFaultsTest)
#include "score_faults_test.moc"
