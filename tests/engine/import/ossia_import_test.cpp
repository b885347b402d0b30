#include "engine/exchange/import/import.h"
#include "tests/engine/import/foreign_files.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/seeded_random.h"
#include "tests/model/wording.h"

#include <QJsonDocument>
#include <QTest>

#include <cmath>
#include <numbers>

namespace fermata::test {
namespace {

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
        const Imported result = imported(ossiaVersionTwo());
        QCOMPARE(sent(result.score, "5 /a/b 499\n50 /a/b 500"),
                 R"(0 /side 100.0; 20 /side 300.0; 40 /side 500.0; 40 /side 100.0; 50 /say "0")");
        QCOMPARE(shown(result.score.outputs.at(0).address), "stage.example:12000");
        QVERIFY(lossesOf(result).contains("listens only on 127.0.0.1:6000"));
    }

    void anyTangleMakesAScoreThatPlaysToItsEnd() {
        const unsigned seeds = qEnvironmentVariableIsSet("FERMATA_THOROUGH") ? 20'000 : 400;
        for (unsigned seed = 0; seed < seeds; ++seed) {
            SeededRandom random{seed};
            const auto result = importOssia(randomScenario(random, 2).file().toStdString());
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

    void aRepeatedKeyIsRead() {
        QByteArray file = fork(manual).file();
        file.insert(file.indexOf('{') + 1, R"("Domain": {}, "Domain": {"Float": {}},)");
        QCOMPARE(sent(imported(file).score), sent(fork(manual)));
    }

    void aUnitIsNoArgument() {
        const auto opening = [](const char* suffix) {
            OssiaScenario scenario;
            scenario.interval("fade", 0, scenario.sync(100), {ossiaAutomation(100)});
            const QByteArray file =
                scenario.file().replace("synth:/level", QByteArray{"synth:/level"} + suffix);
            return sent(imported(file).score).section(';', 0, 0);
        };
        QCOMPARE(opening("@[gain.dB]"), "0 /level 0.0");
        QCOMPARE(opening("@[Hz]"), "0 /level 0.0");
        QCOMPARE(opening("@[1][color.rgb]"), "0 /level 1 0.0");
        QCOMPARE(opening("@[color.hsv.h]"), "0 /level color.hsv.h 0.0");
    }

    void whatNothingStartsIsLeftOutAndListed() {
        OssiaScenario scenario;
        const int cue = scenario.sync(900, manual);
        scenario.interval("wait", 0, cue, {}, ossiaRange(0));
        scenario.send(cue, "synth/main", impulse);
        const int sketch = scenario.sync(100, manual);
        const int after = scenario.sync(200);
        scenario.interval("idea", sketch, after);
        scenario.send(after, "synth/sketch", impulse);
        QCOMPARE(sent(scenario, "50 go\n500 go"), "150 /sketch; 500 /main");

        const Imported result =
            imported(scenario.file().replace(R"("Active")", R"("Start": false, "Active")"));
        QCOMPARE(sent(result.score, "50 go\n500 go"), "50 /main");
        QVERIFY(lossesOf(result).contains(
            R"(interval "idea": left out, as nothing starts it in ossia)"));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::OssiaImportTest)
#include "ossia_import_test.moc"
