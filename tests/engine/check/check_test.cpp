#include "engine/check/check.h"
#include "engine/check/written_findings.h"
#include "model/file/score_file.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"
#include "tests/model/shapes.h"
#include "tests/model/wording.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

#include <sstream>

namespace fermata::test {
namespace {

Score example(const std::string& name) {
    return loadScore(qEnvironmentVariable("FERMATA_SOURCE").toStdString() +
                     "/tests/engine/examples/" + name + ".fermata")
        .value()
        .score;
}

/// Such as "freeze B, conflict B, proved".
QString verdicts(const std::vector<Finding>& findings) {
    QStringList words;
    for (const Finding& finding : findings)
        words << shown(codeName(finding.code)) +
                     (finding.code == Finding::Code::Proved || finding.objects.empty()
                          ? ""
                          : " " + shown(finding.objects.front()));
    return words.join(", ");
}

/// With no guesses, so that it is the search that must find each fault.
std::vector<Finding> searched(const Score& score) {
    return check(score, {.samples = false});
}

/// A limit in work rather than time.
CheckOptions stoppingAfter(int steps) {
    return {[steps](double) mutable { return --steps > 0; }};
}

/// A cue with a window of `window` ms, whose box only just meets another at 10 minutes.
Score needleScore(int window) {
    return scoreOf(R"x('objects': [
        {'id': 'wait', 'kind': 'interval', 'start': 0, 'duration': 1000, 'range': [0, )x" +
                   std::to_string(window + 1) + R"x(]},
        {'id': 'cue', 'kind': 'event', 'start': 1000, 'trigger': '/p'},
        {'id': 'flash', 'kind': 'texture', 'start': 1000, 'duration': 1},
        {'id': 'blink', 'kind': 'texture', 'start': 600000, 'duration': 1}],
        'relations': [['wait', 'starts', 'score'], ['wait', 'meets', 'cue'], ['cue', 'meets', 'flash']],
        'properties': ['always not (triggered(cue) and playing(flash) and playing(blink) and not missed(cue))'])x");
}

/// Voices that each have their own pedal, five cues, and a property.
Score choir(int voices) {
    std::ostringstream objects;
    std::ostringstream relations;
    std::ostringstream properties;
    for (int voice = 0; voice < voices; ++voice) {
        const auto id = [&](const char* stem, int n) {
            return "'" + (stem + std::to_string(voice)) + "_" + std::to_string(n) + "'";
        };
        for (int n = 0; n < 5; ++n) {
            objects << ", {'id': " << id("cue", n) << ", 'kind': 'event', 'trigger': '/v" << voice
                    << "'}, {'id': " << id("box", n) << ", 'kind': 'texture', 'duration': 700}";
            relations << ", [" << id("cue", n) << ", 'meets', " << id("box", n) << "]";
            if (n > 0)
                relations << ", [" << id("box", n - 1) << ", 'before', " << id("cue", n) << "]";
        }
        properties << ", 'always playing(box" << voice << "_4) implies ended(box" << voice
                   << "_0)'";
    }
    return scoreOf("'objects': [" + objects.str().substr(1) + "], 'relations': [" +
                   relations.str().substr(1) + "], 'properties': [" + properties.str().substr(1) +
                   "]");
}

Score withProperty(Score score, std::string_view text) {
    score.properties = {Expression::parse(text, Dialect::Property).value()};
    return score;
}

} // namespace

class CheckTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theExamplesGetTheirVerdicts_data() {
        QTest::addColumn<QString>("expected");
        QTest::newRow("overlap") << "";
        QTest::newRow("overlap-rigid") << "";
        QTest::newRow("pedal") << "";
        QTest::newRow("section") << "";
        QTest::newRow("freeze") << "freeze B, conflict A, conflict B";
        QTest::newRow("solo-wait") << "conflict T2, conflict T3";
        QTest::newRow("harmony") << "conflict high, conflict low";
        QTest::newRow("moving") << "proved, proved";
        QTest::newRow("moving-too-long") << "refuted f, refusable detour, proved";
    }

    void theExamplesGetTheirVerdicts() {
        QFETCH(QString, expected);
        const auto sorted = [](const QString& words) {
            QStringList list = words.split(", ");
            list.sort();
            return list.join(", ");
        };
        QCOMPARE(sorted(verdicts(check(example(QTest::currentDataTag())))), sorted(expected));
        QCOMPARE(sorted(verdicts(searched(example(QTest::currentDataTag())))), sorted(expected));
    }

    void thePiecesThatShipHaveNoErrorAndNoWarning() {
        const auto files =
            QDir{qEnvironmentVariable("FERMATA_SOURCE") + "/scores"}.entryInfoList({"*.fermata"});
        QVERIFY(!files.isEmpty());
        for (const QFileInfo& file : files)
            for (const Finding& finding :
                 check(loadScore(file.filePath().toStdString()).value().score,
                       stoppingAfter(100'000)))
                QVERIFY2(finding.level() == Finding::Level::Note,
                         qPrintable(file.fileName() + ": " + shown(finding.message)));
    }

    void aMessageTellsTheCauseAndARemedyAndItsTakeShowsIt() {
        const Finding freeze = check(example("freeze")).front();
        QCOMPARE(shown(freeze.message),
                 "If cue comes as early as 0:00.999, B waits for A, which cannot end before B has "
                 "started. Let B be muted, or limit cue.");
        QCOMPARE(freeze.objects, (std::vector<std::string>{"B", "A", "rule"}));
        QCOMPARE(rehearse(example("freeze"), freeze.witness->take).about("muted"),
                 "1000 muted B rule");
        QCOMPARE(freeze.witness->time, Millis{1000});
    }

    void oneMillisecondInTenMinutesIsFound() {
        const std::vector<Finding> findings = check(needleScore(599'999));
        QCOMPARE(verdicts(findings), "refuted cue");
        QVERIFY(shown(findings.front().witness->take).endsWith("\n600000 /p\n"));
        QCOMPARE(verdicts(check(needleScore(599'998))), "proved");
        QVERIFY(
            shown(searched(needleScore(900'000)).front().witness->take).endsWith("\n600000 /p\n"));
    }

    void cuesOnOnePedalKeepTheirOrderAndTheirGuard() {
        const Score score = scoreOf(R"('objects': [
            {'id': 'a', 'kind': 'event', 'start': 100, 'trigger': 'cc * 64'},
            {'id': 'ring', 'kind': 'texture', 'start': 100, 'duration': 50},
            {'id': 'b', 'kind': 'event', 'start': 200, 'trigger': 'cc 1 64'}],
            'relations': [['a', 'meets', 'ring']])");
        QCOMPARE(verdicts(check(withProperty(score, "always started(b) implies ended(ring)"))),
                 "proved");
        Score quick = score;
        quick.guard = Millis{49};
        QCOMPARE(verdicts(searched(withProperty(quick, "always started(b) implies ended(ring)"))),
                 "refuted b");
    }

    void aSignalsValuesAreTriedClassByClass() {
        const auto verdict = [](const std::string& signal, const std::string& when) {
            return verdicts(
                searched(scoreOf("'objects': [{'id': 'a', 'kind': 'texture', 'start': 90000, "
                                 "'duration': 10}, {'id': 'z', 'kind': 'event', 'start': 99000}], "
                                 "'signals': {'s': '" +
                                 signal + "'}, 'reactions': [{'id': 'r', 'when': '" + when +
                                 " and not started(a)', 'do': ['remove a']}], 'properties': "
                                 "['eventually started(a)']")));
        };
        QCOMPARE(verdict("/s", "value(s) = 70000"), "refuted a");
        QCOMPARE(verdict("/s", "value(s) > 5 and value(s) < 6"), "proved");
        QCOMPARE(verdict("cc 1 7 *", "value(s) * value(s) = 2209"), "refuted a");
        QCOMPARE(verdict("cc 1 7 *", "value(s) * value(s) = 2210"), "proved");
        QCOMPARE(verdict("/s", "value(s) * 2 = 70000"), "unknown r, unknown a");
    }

    void aCueOnTheStartOfTheScoreConcernsEveryPart() {
        QCOMPARE(verdicts(searched(scoreOf(R"x('objects': [
            {'id': 'open', 'kind': 'event', 'start': 0, 'trigger': '/a'},
            {'id': 'cue', 'kind': 'event', 'start': 100, 'trigger': '/b'}],
            'relations': [['open', 'meets', 'score']],
            'properties': ['eventually not started(cue)'])x"))),
                 "refuted cue, no_freedom open");
    }

    void goIsTriedOnceAReactionMakesTwoCuesOne() {
        const Score score = scoreOf(R"x('objects': [
            {'id': 'a', 'kind': 'event', 'start': 100, 'trigger': '/a'},
            {'id': 'b', 'kind': 'event', 'start': 200, 'trigger': '/b'},
            {'id': 'intro', 'kind': 'texture', 'start': 0, 'duration': 50}],
            'relations': [['intro', 'before', 'a'], ['intro', 'before', 'b']],
            'reactions': [{'id': 'r', 'when': 'started(intro)', 'do': ['a equals b']}],
            'properties': ['always not (triggered(a) and triggered(b))', 'eventually ended(b)'])x");
        const std::vector<Finding> findings = searched(score);
        QCOMPARE(verdicts(findings), "refuted a, proved");
        QVERIFY(shown(findingsAsJson(findings)).contains(" go"));
    }

    void aVampThatWaitsForEverIsCheckedInAFewSteps() {
        const Score score = scoreOf(R"x('objects': [
            {'id': 'vamp', 'kind': 'texture', 'start': 0, 'duration': 900, 'range': [1, null], 'loop': 300, 'finish_pass': true},
            {'id': 'hit', 'kind': 'texture', 'in': 'vamp', 'start': 100, 'duration': 100},
            {'id': 'cue', 'kind': 'event', 'start': 900, 'trigger': '/p'},
            {'id': 'song', 'kind': 'texture', 'start': 900, 'duration': 100}],
            'relations': [['vamp', 'starts', 'score'], ['vamp', 'meets', 'cue'], ['cue', 'meets', 'song']],
            'reactions': [{'id': 'r', 'when': 'started(song)', 'do': ['mkbox coda 50', 'song meets coda', 'vamp before coda']}],
            'properties': ['eventually playing(coda)', 'always playing(song) implies ended(hit)'])x");
        QCOMPARE(verdicts(check(score, stoppingAfter(2000))), "proved, proved");
    }

    void aPressThatCanNeverReachItsCueIsAFreeze() {
        const Score score = scoreOf(R"x('objects': [
            {'id': 'rule', 'kind': 'constraint', 'start': 0, 'duration': 400, 'range': [1, null], 'rule': 'count() <= 1'},
            {'id': 'open', 'kind': 'event', 'start': 0, 'trigger': '/q'},
            {'id': 'a', 'kind': 'event', 'start': 100, 'trigger': '/p'},
            {'id': 'solo', 'kind': 'texture', 'start': 100, 'duration': 100},
            {'id': 'drone', 'kind': 'texture', 'start': 300, 'duration': 100, 'range': [1, null]},
            {'id': 'b', 'kind': 'event', 'start': 400, 'trigger': '/p'}],
            'relations': [['rule', 'equals', 'score'], ['a', 'meets', 'solo'], ['drone', 'meets', 'b']])x");
        const Finding finding = searched(score).front();
        QCOMPARE(finding.objects, std::vector<std::string>{"b"});
        QVERIFY(shown(finding.message).contains("stands still"));
    }

    void independentPartsAreExaminedApart() {
        QCOMPARE(verdicts(check(choir(12), stoppingAfter(5000))),
                 QStringList(12, "proved").join(", "));
    }

    void performancesComeTogetherAgainAfterEachReaction() {
        std::ostringstream objects;
        std::ostringstream relations;
        std::ostringstream reactions;
        for (int n = 0; n < 16; ++n) {
            objects << ", {'id': 'cue" << n
                    << "', 'kind': 'event', 'trigger': '/p', 'start': " << 100 * n + 100
                    << "}, {'id': 'verse" << n
                    << "', 'kind': 'texture', 'duration': 100, 'range': [60, 200], 'start': "
                    << 100 * n << "}, {'id': 'trill" << n
                    << "', 'kind': 'texture', 'duration': 10, 'in': 'verse" << n
                    << "', 'start': " << 100 * n + 20 << "}";
            relations << ", ['verse" << n << "', 'meets', 'cue" << n << "']";
            if (n == 0)
                continue;
            relations << ", ['cue" << n - 1 << "', 'meets', 'verse" << n << "']";
            reactions << ", {'id': 'r" << n << "', 'when': 'started(verse" << n
                      << ")', 'if': 'missed(cue" << n - 1 << ")', 'do': ['remove trill" << n
                      << "']}";
        }
        const Score score = scoreOf("'grace': 0, 'objects': [" + objects.str().substr(1) +
                                    "], 'relations': [" + relations.str().substr(1) +
                                    "], 'reactions': [" + reactions.str().substr(1) + "]");
        QCOMPARE(verdicts(check(withProperty(score, "eventually playing(trill15) or missed(cue14)"),
                                stoppingAfter(10'000))),
                 "proved");
    }

    void atItsLimitItSaysWhatIsLeftOpen() {
        const Score score = withProperty(choir(5), "always count() <= 5");
        const std::vector<Finding> findings = check(score, stoppingAfter(1500));
        QCOMPARE(
            shown(findings.at(0).message),
            R"(The search reached its limit. Left open: whether "always count() <= 5" holds.)");
        QVERIFY(
            shown(check(score, {.mostBytes = 100'000}).at(0).message).contains("limit of memory"));
    }

    void aHiddenDeadlineAndAWindowOfOneInstantAreWarnings() {
        const auto findingsWith = [](const std::string& range) {
            return check(scoreOf(R"('objects': [
                {'id': 'verse', 'kind': 'texture', 'name': 'Verse', 'start': 0, 'duration': 9000},
                {'id': 'wait', 'kind': 'interval', 'in': 'verse', 'start': 0, 'duration': 2000)" +
                                 range + R"(},
                {'id': 'cue', 'kind': 'event', 'in': 'verse', 'start': 2000, 'trigger': '/p'},
                {'id': 'tail', 'kind': 'texture', 'in': 'verse', 'start': 2000, 'duration': 3000}],
                'relations': [['wait', 'starts', 'verse'], ['wait', 'meets', 'cue'], ['cue', 'meets', 'tail']])"));
        };
        QCOMPARE(verdicts(findingsWith("")), "no_freedom cue");
        QCOMPARE(verdicts(findingsWith(", 'range': [1000, 6000]")), "");
        QCOMPARE(shown(findingsWith(", 'range': [1000, 6001]").at(0).message),
                 "cue can only come from 0:01.0 to 0:06.0, though what ends on it would allow from "
                 "0:01.0 to 0:06.001. Make Verse supple.");
    }

    void faultsOfThePageAreErrors() {
        Score broken = example("solo-mute");
        broken.page[*broken.page.find("T2")].start = Millis{5000};
        QVERIFY(verdicts(check(broken)).startsWith("rule_broken CO"));

        const auto contradiction = contradictionIn(
            R"({"fermata": 1, "objects": [{"id": "a", "kind": "texture", "duration": 5},
            {"id": "b", "kind": "texture", "duration": 6}, {"id": "c", "kind": "event"}], "relations": [["b", "during", "a"]]})");
        QCOMPARE(contradictionFinding(contradiction.value()).objects,
                 (std::vector<std::string>{"b", "a"}));
        QVERIFY(!contradictionIn(R"({"fermata": 1, "objects": [{"id": "a"}]})"));
    }

    void theJsonKeepsUsersTextAsText() {
        Score score = example("freeze");
        score.page[*score.page.find("B")].content.edit().name = "\"Strings\"\n<b>\\";
        const QJsonObject first =
            QJsonDocument::fromJson(findingsAsJson(check(score)).c_str())["findings"][0].toObject();
        QCOMPARE(first.keys(), (QStringList{"code", "level", "message", "objects", "take"}));
        QCOMPARE(first["level"].toString(), "error");
        QVERIFY(first["message"].toString().contains("\"Strings\"\n<b>\\ waits"));
    }

    void wheneverItIsStoppedItEndsAndSaysWhatIsOpen() {
        for (const Crowd crowd : {Crowd::IdleReactions, Crowd::MutedVoices})
            for (const int allowed : {0, 1, 5}) {
                int asked = 0;
                const std::vector<Finding> findings =
                    check(readScore(fileOfCrowd(crowd, 1000)).value().score,
                          {[&](double) { return ++asked <= allowed; }});
                QCOMPARE(asked, allowed + 1);
                QVERIFY(findings.back().message.find("reached its limit. Left open") !=
                        std::string::npos);
            }
    }

    void manyRulesVoicesOrUnusedSignalsAreDecidedInFewSteps() {
        for (const auto& [crowd, count] : {std::pair{Crowd::Rules, 500},
                                           {Crowd::PairedVoices, 300},
                                           {Crowd::UnusedSignals, 5000}})
            QCOMPARE(verdicts(check(readScore(fileOfCrowd(crowd, count)).value().score,
                                    stoppingAfter(2000))),
                     "");
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::CheckTest)
#include "check_test.moc"
