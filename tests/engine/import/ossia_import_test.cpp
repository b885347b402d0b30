#include "engine/import/import.h"
#include "tests/engine/import/foreign_files.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/dice.h"
#include "tests/model/wording.h"

#include <QJsonDocument>
#include <QTest>

#include <cmath>
#include <numbers>

namespace fermata::test {
namespace {

const QString manual = " { true == false } ";
const QByteArray impulse = R"({"Impulse": null})";
const QJsonObject jump{{"Graphal", true}};

Imported imported(const QByteArray& file) {
    auto result = importOssia(file.toStdString());
    if (!result)
        throw std::runtime_error{result.error().message};
    return std::move(*result);
}

QString lossesOf(const Imported& result) {
    QStringList lines;
    for (const std::string& loss : result.losses)
        lines << shown(loss);
    return lines.join('\n');
}

/// `TIME MESSAGE` for all that is sent. Without a take, every cue is automatic.
QString sent(const Score& score, std::string_view take = {}) {
    QStringList lines;
    for (const TraceLine& line : rehearse(score, take, {.automatic = take.empty()}).lines)
        if (line.word == Word::Send || line.word == Word::Refused)
            lines << QString::number(line.time / Millis{1}) + " " +
                         shown(line.message ? formatMessage(*line.message) : line.detail);
    return lines.join("; ");
}

QString sent(const OssiaScenario& scenario, std::string_view take = {}) {
    return sent(imported(scenario.file()).score, take);
}

/// At 100, a branch on `condition` that sends `/yes` 50 later, and one that always sends `/on`.
OssiaScenario fork(const QString& condition) {
    OssiaScenario scenario;
    const int at = scenario.sync(100);
    const int yes = scenario.sync(150);
    const int on = scenario.sync(160);
    scenario.interval("before", 0, at);
    scenario.interval("branch", scenario.branch(at, condition), yes);
    scenario.interval("trunk", at, on);
    scenario.send(yes, "synth/yes", impulse);
    scenario.send(on, "synth/on", impulse);
    return scenario;
}

OssiaScenario randomScenario(Dice& dice, int depth) {
    OssiaScenario scenario;
    std::vector<int> syncs{0};
    for (int count = dice.between(0, 7), date = 0; count > 0; --count) {
        syncs.push_back(scenario.sync(date += dice.between(0, 20), dice.oneIn(3) ? manual : ""));
        if (dice.oneIn(2))
            scenario.send(syncs.back(), "synth/x", impulse);
    }
    for (int count = dice.between(0, 9); count > 0; --count) {
        const auto [from, to] = std::minmax({dice.pick(syncs), dice.pick(syncs)});
        const QString condition = dice.oneIn(2) ? manual : "{ %synth:/x% > 1 }";
        const int start = dice.oneIn(5) ? scenario.branch(from, condition) : from;
        QJsonArray processes;
        if (dice.oneIn(3))
            processes << ossiaAutomation(10);
        if (depth > 0 && dice.oneIn(3)) {
            QJsonObject inner = randomScenario(dice, depth - 1).process();
            inner["Loops"] = dice.oneIn(3);
            processes << inner;
        }
        if (dice.oneIn(5))
            scenario.interval("link", dice.oneIn(3) ? start : to, dice.pick(syncs), {}, jump);
        else
            scenario.interval("span", start, to, processes,
                              dice.oneIn(2) ? ossiaRange(dice.between(0, 30), dice.between(-30, 30))
                                            : QJsonObject{});
    }
    return scenario;
}

/// A loop around an automation, and a trigger on a value, as version 2 spells them.
constexpr const char* versionTwo = R"({"Version": 2,
 "Plugins": {"Explorer::DeviceDocumentPlugin": {"Children": [{"DeviceSettings": {"Name": "d",
   "Protocol": "9a42de4b-f6eb-4bca-9564-01b975f601b9", "Host": "stage.example",
   "InputPort": 12000, "OutputPort": 6000}}]}},
 "Document": {"BaseScenario": {FRAME, "Constraint": {"StartState": 0, "EndState": 1,
  "DefaultDuration": 900.5, "Processes": [{"uuid": "de035912", "StartTimeNodeId": 0,
   "TimeNodes": [{"id": 0, "Date": 0}, {"id": 5, "Date": 99.7, "Trigger": {"Active": true,
     "Expression": {"RootNode": {}, "Children": [{"RootNode": {}, "Children": [{"Relation": {
       "LHS": {"Address": {"Device": "d", "Path": "a/b"}}, "Op": 4,
       "RHS": {"Value": {"Type": "Int", "Value": 500}}}}]}]}}}],
   "Events": [{"id": 0, "TimeNode": 0}, {"id": 6, "TimeNode": 5}],
   "States": [{"id": 0, "Event": 0}, {"id": 7, "Event": 6, "Messages": {"Children": [{"Name": "d",
     "Children": [{"Name": "say", "User": {"Type": "String", "Value": "0"}}]}]}}],
   "Constraints": [{"StartState": 0, "EndState": 7, "DefaultDuration": 99.7, "MinDuration": 500,
     "MinNull": true, "MaxDuration": "inf", "Processes": [{"uuid": "995d41a8", FRAME,
      "Constraint": {"StartState": 0, "EndState": 1, "DefaultDuration": 40, "Rigidity": true,
       "Processes": [{"uuid": "d2a67bd8", "Duration": 40, "Min": 100, "Max": 500,
        "Address": {"address": {"Device": "d", "Path": "side"}}, "Curve": {"Segments": [
         {"uuid": "1e7cb83f", "Start": [0, 0], "End": [1, 1], "Power": 11.05}]}}]}}]}]}]}}}})";

constexpr const char* frame = R"("StartTimeNode": {"id": 0, "Date": 0},
  "EndTimeNode": {"id": 1, "Date": 0}, "StartEvent": {"id": 0, "TimeNode": 0},
  "EndEvent": {"id": 1, "TimeNode": 1}, "StartState": {"id": 0, "Event": 0},
  "EndState": {"id": 1, "Event": 1})";

} // namespace

class OssiaImportTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void carriesEveryTypeOfValueAndItsDevice() {
        OssiaScenario scenario;
        for (const char* value : {R"({"Float": 1})", R"({"Int": -2})", R"({"Bool": true})",
                                  R"({"String": "a b"})", R"({"Vec2f": [1, 0.5]})",
                                  R"({"Tuple": [{"Int": 1}, {"String": "1"}]})", R"({"Map": []})"})
            scenario.send(0, "synth/a/b", value);
        scenario.send(0, "lights/big dimmer", impulse);
        const Imported result = imported(scenario.file());
        QCOMPARE(sent(result.score), R"(0 /a/b 1.0; 0 /a/b -2; 0 /a/b 1; 0 /a/b "a b"; )"
                                     R"(0 /a/b 1.0 0.5; 0 /a/b 1 "1"; 0 lights: "/big dimmer")");
        QCOMPARE(shown(result.score.outputs.at(0).address), "127.0.0.1:9996");
        QCOMPARE(shown(result.score.inputs.at(0).address), "127.0.0.1:9997");
        QVERIFY(lossesOf(result).contains("OSC cannot carry its value to \"synth:/a/b\""));
        QVERIFY(lossesOf(result).contains("device \"lights\": its addresses are kept as OSC"));
    }

    void aTriggerFiresWithinItsRangeAndMovesWhatFollows() {
        OssiaScenario scenario;
        const int cue = scenario.sync(200, "{ %synth:/level% > 0.5 }");
        const int end = scenario.sync(250);
        scenario.interval("wait", 0, cue, {}, ossiaRange(100, 400));
        scenario.interval("after", cue, end);
        scenario.send(end, "synth/end", impulse);
        QCOMPARE(sent(scenario), "250 /end");
        QCOMPARE(sent(scenario, "50 /level 1\n110 /level 0.5\n120 /level 0.6"), "170 /end");
        QCOMPARE(sent(scenario, "50 /level 0"), "450 /end");
    }

    void putsExpressionsAsTriggers_data() {
        QTest::addColumn<QString>("triggers");
        const auto row = [](const char* expression, const char* triggers) {
            QTest::newRow(expression) << triggers;
        };
        row("{ true == false }", "go");
        row("{ %synth:/a% impulse }", "/a");
        row("{ 5 < %synth:/a% }", "/a > 5");
        row("not { %synth:/a% >= -1.5 }", "/a < -1.5");
        row("{ %synth:/a% == true }", "/a = 1");
        row(R"({ %synth:/a% == "two words" })", R"(/a "two words")");
        row("{ { %synth:/a% > 1 } and { %synth:/a% <= 2 } }", "/a > 1 and <= 2");
        row("{ %synth:/a% != 1 } or { %synth:/b% impulse }", "/a != 1; /b");
        row("{ %synth:/a% > 1 } and { %synth:/b% > 1 }", "go, with a loss");
        row("{ %synth:/a% > %synth:/b% }", "go, with a loss");
        row("{ %synth:/a@[1]% > 1 }", "go, with a loss");
        row("{ %synth:/a% contains 1 }", "go, with a loss");
        row("{ true == true }", "go, with a loss");
        row("{{{{", "go, with a loss");
    }

    void putsExpressionsAsTriggers() {
        QFETCH(QString, triggers);
        OssiaScenario scenario;
        scenario.interval("wait", 0, scenario.sync(9, QTest::currentDataTag()), {}, ossiaRange(0));
        const Imported result = imported(scenario.file());
        QStringList found;
        for (const Object& object : result.score.page.objects)
            if (object.isInteractive())
                found << shown(formatTrigger(*object.content->trigger));
        const bool isListed = lossesOf(result).contains("trigger \"sync1\": waits for GO");
        QCOMPARE(found.join("; ") + (isListed ? ", with a loss" : ""), triggers);
    }

    void aConditionDecidesItsBranch() {
        const QString both = "150 /yes; 160 /on";
        QCOMPARE(sent(fork("{ %synth:/x% > 0.7 }"), "9 /x 0.8"), both);
        QCOMPARE(sent(fork("{ %synth:/x% > 0.7 }"), "9 /x 0.7"), "160 /on");
        QCOMPARE(sent(fork("{ %synth:/x% < 0.7 }")), both);
        QCOMPARE(sent(fork("{ %synth:/x% < 0.7 }"), "9 /x 0.8"), "160 /on");
        QCOMPARE(sent(fork(manual)), "160 /on");
        const OssiaScenario either = fork("{ %synth:/x% impulse } xor { %synth:/y% == 1 }");
        QCOMPARE(sent(either, "9 /y 1"), both);
        QCOMPARE(sent(either, "8 /x\n9 /y 1"), "160 /on");
        const Imported unknown = imported(fork("{ %synth:/x% > %synth:/y% }").file());
        QCOMPARE(sent(unknown.score), both);
        QVERIFY(lossesOf(unknown).contains("condition of event \"event4\": left out"));
    }

    void aLinkBackMakesALoopThatEndsWithItsBox() {
        OssiaScenario inner;
        const int first = inner.sync(10);
        const int last = inner.sync(40);
        inner.interval("intro", 0, first);
        inner.interval("pattern", first, last);
        inner.interval("again", last, first, {}, jump);
        inner.send(first, "synth/beat", impulse);
        OssiaScenario outer;
        const int start = outer.sync(100);
        outer.interval("rest", 0, start);
        outer.interval("box", start, outer.sync(185), {inner.process()});
        QCOMPARE(sent(outer), "110 /beat; 140 /beat; 170 /beat");
        QCOMPARE(sent(inner, "75 go"), "10 /beat; 40 /beat; 70 /beat");
    }

    void aBoxCutsContentsThatOverflowIt() {
        OssiaScenario inner;
        for (const int date : {10, 90}) {
            const int end = inner.sync(date);
            inner.interval("span", 0, end);
            inner.send(end, "synth/at", R"({"Int": )" + QByteArray::number(date) + "}");
        }
        OssiaScenario outer;
        outer.interval("box", 0, outer.sync(50), {inner.process()});
        QCOMPARE(sent(outer), "10 /at 10");
    }

    void curvesFollowTheirShapes() {
        using std::numbers::pi;
        const std::vector<std::tuple<const char*, double, double (*)(double)>> shapes{
            {"a8bd14e2", 1, [](double t) { return t; }},
            {"1e7cb83f", 5.4, [](double t) { return std::pow(t, 5.4); }},
            {"1e7cb83f", 0.3, [](double t) { return std::pow(t, 0.3); }},
            {"9717560b", 1, [](double t) { return t * (2 - t); }},
            {"61bd1bb4", 1, [](double t) { return (1 - std::cos(t * pi)) / 2; }},
            {"1f1fddd4", 1,
             [](double t) { return 1 + std::sin(-6.5 * pi * (t + 1)) * std::exp2(-10 * t); }}};
        for (const auto& [kind, power, shape] : shapes) {
            OssiaScenario scenario;
            scenario.interval("fade", 0, scenario.sync(3000), {ossiaAutomation(3000, kind, power)});
            const Score score = imported(scenario.file()).score;
            const auto& curve = std::get<CurveProcess>(score.page[1].content->processes.at(0));
            QVERIFY(curve.points.size() < 60);
            for (int offset = 0; offset <= 3000; ++offset)
                QVERIFY2(std::abs(curve.valueAt(Millis{offset}) - shape(offset / 3000.0)) < 0.0025,
                         qPrintable(kind + QString{" at %1"}.arg(offset)));
        }
    }

    void aCurveAfterAConditionReachesItsLastValue() {
        OssiaScenario scenario;
        scenario.interval("fade", scenario.branch(0, "{ %synth:/x% < 1 }"), scenario.sync(50),
                          {ossiaAutomation(50)});
        QVERIFY(sent(scenario).endsWith("; 50 /level 1.0"));
    }

    void playsNotesAndListsOtherProcesses() {
        const auto processes = QJsonDocument::fromJson(R"([
            {"uuid": "c189e507", "Duration": 70560000, "Channel": 3, "Loops": true,
             "LoopDuration": 70560000, "Notes": [{"Note": [0.25, 0.5, 60, 90]}]},
            {"uuid": "63174570", "ObjectName": "Sound", "Metadata": {"ScriptingName": "bell"}}])");
        OssiaScenario scenario;
        scenario.interval("box", 0, scenario.sync(150), processes.array());
        const Imported result = imported(scenario.file());
        QCOMPARE(sent(result.score), "25 note_on 3 60 90; 75 note_off 3 60 0; "
                                     "125 note_on 3 60 90; 150 note_off 3 60 0");
        QCOMPARE(lossesOf(result), R"(process "bell" in "box": left out (Sound))");
    }

    void readsVersionTwo() {
        const Imported result = imported(QByteArray{versionTwo}.replace("FRAME", frame));
        QCOMPARE(sent(result.score, "5 /a/b 499\n50 /a/b 500"),
                 R"(0 /side 100.0; 20 /side 300.0; 40 /side 500.0; 40 /side 100.0; 50 /say "0")");
        QCOMPARE(shown(result.score.outputs.at(0).address), "stage.example:12000");
        QVERIFY(lossesOf(result).contains("listens only on 127.0.0.1:6000"));
    }

    void anyTangleMakesAScoreThatPlaysToItsEnd() {
        const unsigned seeds = qEnvironmentVariableIsSet("FERMATA_THOROUGH") ? 20'000 : 400;
        for (unsigned seed = 0; seed < seeds; ++seed) {
            Dice dice{seed};
            const auto result = importOssia(randomScenario(dice, 2).file().toStdString());
            const QString place = QString{"seed %1: "}.arg(seed);
            QVERIFY2(result, qPrintable(place + complaintOf(result)));
            const Transcript trace = rehearse(result->score, {}, {.automatic = true});
            QVERIFY2(trace.about("refused").isEmpty() && trace.text().endsWith("end score"),
                     qPrintable(place + trace.about("refused|end score")));
        }
    }

    void namesTheFault() {
        const QByteArray good = fork(manual).file();
        const std::vector<std::pair<QByteArray, QString>> faults{
            {"", "the file is empty"},
            {good.left(good.size() / 2), "the JSON ends too soon"},
            {midiFile(0, 96, {}), "not an ossia score"},
            {R"({"fermata": 1, "objects": []})", "not an ossia score"},
            {"[]", "not an ossia score"},
            {QByteArray{good}.replace(R"("Version": 4)", R"("Version": 5)"), "version 5"},
            {QByteArray{good}.replace(R"("EndState": 3)", R"("EndState": 33)"),
             R"("EndState" must be the id of a state of its scenario, not 33)"},
            {QByteArray{good}.replace("TimeNodes", "Nodes"), R"("TimeNodes" is missing)"},
            {QByteArray{good}.replace("112896000", "9e17"), "limit of 23 days"}};
        for (const auto& [file, text] : faults)
            QCOMPARE(excerpt(complaintOf(importOssia(file.toStdString())), text), text);
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::OssiaImportTest)
#include "ossia_import_test.moc"
