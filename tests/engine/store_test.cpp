#include "engine/core/store/modify.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"

#include <QTest>

namespace fermata::test {
namespace {

/// `early` follows a cue, so the performer can push it over `late`, which has the further `keys`.
Score collision(const std::string& rule, const std::string& keys, const std::string& more = {}) {
    return scoreOf(
        "'objects': [{'id': 'rule', 'kind': 'constraint', 'start': 0, 'duration': 2000, " + rule +
        R"(},
        {'id': 'cue', 'kind': 'event', 'start': 100, 'trigger': '/p'},
        {'id': 'early', 'kind': 'texture', 'start': 100, 'duration': 300, 'params': {'pitch': 60, 'level': 70}, 'tags': ['brass']},
        {'id': 'late', 'kind': 'texture', 'start': 500, 'duration': 300, 'params': {'pitch': 66, 'level': 50},
         'on_start': ['/late $pitch $level'], )" +
        keys + "}" + more + "], 'relations': [['cue', 'meets', 'early']]");
}

const std::string oneVoice = "'rule': 'count() <= 1'";
const std::string lateCue = "400 /p";

std::string randomNumber(SeededRandom& random, const std::vector<std::string>& names, int depth) {
    if (depth == 0)
        return random.oneIn(3) ? std::to_string(random.between(1, 6)) : random.pick(names);
    const std::string left = randomNumber(random, names, depth - 1);
    const std::string right = randomNumber(random, names, random.between(0, depth - 1));
    const std::string op = random.pick(std::array{"+", "-", "*", "/", "mod", "min", "max", "abs"});
    if (op == "abs")
        return "abs(" + left + " - " + right + ")";
    return op == "min" || op == "max" ? op + "(" + left + ", " + right + ")"
                                      : "(" + left + " " + op + " " + right + ")";
}

std::string randomClaim(SeededRandom& random, const std::vector<std::string>& names, int depth) {
    if (depth > 0 && random.oneIn(2)) {
        std::string claim = random.oneIn(4) ? "not (" : "(";
        claim += randomClaim(random, names, depth - 1);
        claim += random.pick(std::array{" and ", " or ", " implies "});
        return claim + randomClaim(random, names, depth - 1) + ")";
    }
    std::string claim = randomNumber(random, names, random.between(0, 2));
    if (random.oneIn(4))
        return claim + " in {0, 3, 5..7}";
    claim += random.pick(std::array{" = ", " != ", " < ", " <= ", " > ", " >= "});
    return claim + randomNumber(random, names, random.between(0, 1));
}

std::string randomRule(SeededRandom& random) {
    switch (random.between(0, 2)) {
    case 0: return "each(" + randomClaim(random, {"x", "y"}, 2) + ")";
    case 1: return "pairs(" + randomClaim(random, {"a.x", "b.x", "a.y"}, 1) + ")";
    default: return randomClaim(random, {"sum(x)", "sum(x * y)", "count()"}, 1);
    }
}

/// Tries every choice, lowest first.
std::optional<Parameters> nearestByBruteForce(const Content& texture, Demand demand) {
    std::optional<Parameters> best;
    std::int64_t leastChange = INT64_MAX;
    for (int x = texture.choices.at("x").min; x <= texture.choices.at("x").max; ++x)
        for (int y = texture.choices.at("y").min; y <= texture.choices.at("y").max; ++y) {
            const Parameters tried{{"x", x}, {"y", y}};
            demand.voices.back().parameters = &tried;
            const auto change = std::abs(x - *integerParameter(texture.parameters, "x")) +
                                std::abs(y - *integerParameter(texture.parameters, "y"));
            if (change < leastChange && ruleHolds(*demand.rule, demand.voices).value_or(false)) {
                leastChange = change;
                best = tried;
            }
        }
    return best;
}

} // namespace

class StoreTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aWaitingTextureStartsAsSoonAsItMay() {
        QCOMPARE(rehearse(collision(oneVoice, "'on_conflict': 'wait'"), lateCue).about("late"),
                 "500 held late rule; 700 start late; 700 send late /late 66 50; 1000 end late");
    }

    void aRuleLeavesTheStoreWithItsObject() {
        Score score = collision(oneVoice, "'on_conflict': 'wait'");
        score.page[1].duration = Millis{600};
        score.page[rootIndex].duration = Millis{800};
        QCOMPARE(rehearse(score, lateCue).about("start late"), "600 start late");
    }

    void aWaitingTextureIsMutedAtItsDeadline() {
        Score score =
            collision(oneVoice, "'in': 'frame'",
                      ", {'id': 'frame', 'kind': 'texture', 'start': 450, 'duration': 400}");
        QCOMPARE(rehearse(score, lateCue).about("late"),
                 "500 held late rule; 550 muted late rule; 550 start late; 850 end late");
    }

    void aHeldCueRemembersItsTrigger() {
        Score score = collision(oneVoice, "'on_conflict': 'wait'",
                                ", {'id': 'next', 'kind': 'event', 'start': 500, 'trigger': '/q'}");
        score.page.relations.push_back(
            {*score.page.find("next"), RelationType::Meets, *score.page.find("late")});
        QCOMPARE(rehearse(score, "100 /p\n200 /q").about("trigger next|held|start next|start late"),
                 "200 trigger next; 200 held late rule; 400 start next; 400 start late");
    }

    void aMutedTextureSilencesItsContents() {
        const Score score = collision(
            oneVoice, "'on_conflict': 'mute'",
            ", {'id': 'ping', 'kind': 'event', 'in': 'late', 'start': 750, 'on_start': ['/ping']}");
        QCOMPARE(rehearse(score, lateCue).about("late|send|start ping"),
                 "500 muted late rule; 500 start late; 750 start ping; 800 end late");
    }

    void aRuleOverATagLeavesTheOthersAlone() {
        const std::string rule = oneVoice + ", 'over': 'brass'";
        QCOMPARE(rehearse(collision(rule, "'tags': ['wind']"), lateCue).about("held"), "");
        QCOMPARE(rehearse(collision(rule, "'tags': ['wind', 'brass']"), lateCue).about("held"),
                 "500 held late rule");
    }

    void modifyFindsTheNearestAndTiesGoDownward() {
        const auto sent = [](const std::string& rule, const std::string& choices) {
            return rehearse(collision("'rule': '" + rule + "'",
                                      "'on_conflict': 'modify', 'choices': " + choices),
                            lateCue)
                .about("send|muted|modified");
        };
        QCOMPARE(sent("pairs(abs(a.pitch - b.pitch) in {5, 7})", "{'pitch': [60, 72]}"),
                 "500 modified late rule pitch=65; 500 send late /late 65 50");
        QCOMPARE(sent("sum(level) <= 100", "{'pitch': [0, 127], 'level': [0, 127]}"),
                 "500 modified late rule level=30; 500 send late /late 66 30");
        QCOMPARE(sent("sum(level) <= 100", "{'level': [40, 127]}"), "500 muted late rule");
    }

    void aHopelessSearchGivesUp() {
        const Score score = collision(
            "'rule': 'count() = 1 or sum((pitch * pitch + level * level) mod 4) = 3'",
            "'on_conflict': 'modify', 'choices': {'pitch': [-9000, 9000], 'level': [-9000, 9000]}");
        QCOMPARE(rehearse(score, lateCue).about("muted|modified"), "500 muted late rule");
    }

    void modifyAgreesWithBruteForce() {
        std::array<int, 2> outcomes{};
        for (unsigned seed = 0; seed < 1500; ++seed) {
            SeededRandom random{seed};
            const std::string text = randomRule(random);
            const auto rule = Expression::parse(text, Dialect::Rule);
            if (!rule)
                continue;
            const auto parameters = [&] {
                return Parameters{{"x", random.between(-4, 8)}, {"y", random.between(-4, 8)}};
            };
            const Parameters other = parameters();
            const Content texture{
                .parameters = parameters(),
                .choices = {{"x", {random.between(-5, 2), 6}}, {"y", {-3, random.between(-3, 6)}}}};
            const Demand demand{&*rule, {{1, &other}, {2, &texture.parameters}}};

            const auto found = nearestParameters(texture, {&demand, 1});
            QVERIFY2(found == nearestByBruteForce(texture, demand),
                     (std::to_string(seed) + ": " + text).c_str());
            ++outcomes.at(found ? 1 : 0);
        }
        QVERIFY(outcomes[0] > 200 && outcomes[1] > 200);
    }

    void aChordChangeIsJudgedAsAWhole() {
        // Each new note clashes with the old chord, and neither alone would make the sum.
        const Score score = scoreOf(R"x('objects': [
            {'id': 'rule', 'kind': 'constraint', 'start': 0, 'duration': 200, 'rule': 'pairs(abs(a.p - b.p) = 7) and sum(level) = 10'},
            {'id': 'c', 'kind': 'texture', 'start': 0, 'duration': 100, 'params': {'p': 60, 'level': 5}},
            {'id': 'd', 'kind': 'texture', 'start': 100, 'duration': 100, 'params': {'p': 62, 'level': 4}},
            {'id': 'g', 'kind': 'texture', 'start': 0, 'duration': 100, 'params': {'p': 67, 'level': 5}},
            {'id': 'a', 'kind': 'texture', 'start': 100, 'duration': 100, 'params': {'p': 69, 'level': 6}}],
            'relations': [['c', 'meets', 'd'], ['g', 'meets', 'a']])x");
        QCOMPARE(rehearse(score).about("held|muted|broken|start d|start a"),
                 "100 start d; 100 start a");
    }

    void texturesAlreadySoundingGoOnAndAreReported() {
        const Score score = scoreOf(R"x('objects': [
            {'id': 'rule', 'kind': 'constraint', 'start': 50, 'duration': 100, 'rule': 'count() <= 1'},
            {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 100},
            {'id': 'b', 'kind': 'texture', 'start': 0, 'duration': 100}])x");
        QCOMPARE(rehearse(score).about("broken|muted|end b"), "50 broken rule a b; 100 end b");
    }

    void aPlainStartIsJudgedBeforeThatOfAPressInTheSameInstant() {
        // `late` meets the rule and is put off. It still comes before `early`, which is written
        // first.
        Score score = collision("'rule': 'sum(level) <= 100'",
                                "'on_conflict': 'modify', 'choices': {'level': [40, 50]}",
                                ", {'id': 'hum', 'kind': 'texture', 'start': 450, 'duration': 100, "
                                "'params': {'level': 60}}");
        score.page[*score.page.find("early")].content.edit().parameters["level"] = 40;
        QCOMPARE(rehearse(score, "500 /p").about("modified|muted|held"),
                 "500 modified late rule level=40; 500 held early rule");
    }

    void aPressThatIsIgnoredChangesNoVerdict() {
        // The first press is too early for `next`. The second ends `drone`, in time for `late`.
        const Score score = scoreOf(R"x('objects': [
            {'id': 'rule', 'kind': 'constraint', 'start': 0, 'duration': 900, 'rule': 'count() <= 1'},
            {'id': 'drone', 'kind': 'texture', 'start': 0, 'duration': 100, 'range': [1, null]},
            {'id': 'stop', 'kind': 'event', 'start': 100, 'trigger': '/stop'},
            {'id': 'late', 'kind': 'texture', 'start': 500, 'duration': 100, 'on_conflict': 'mute'},
            {'id': 'next', 'kind': 'event', 'start': 600, 'trigger': '/next'}],
            'relations': [['drone', 'meets', 'stop'], ['late', 'before', 'next']])x");
        QCOMPARE(rehearse(score, "500 /next\n500 /stop").about("muted|ignored"),
                 "500 ignored - /next");
    }

    void aPassThatCannotFinishDoesNotFreezeThePiece() {
        const Score score = scoreOf(R"x('objects': [
            {'id': 'rule', 'kind': 'constraint', 'start': 0, 'duration': 100, 'range': [1, null], 'rule': 'count() <= 1'},
            {'id': 'drone', 'kind': 'texture', 'start': 0, 'duration': 100, 'range': [1, null]},
            {'id': 'vamp', 'kind': 'texture', 'start': 0, 'duration': 100, 'range': [1, null], 'loop': 50, 'finish_pass': true},
            {'id': 'riff', 'kind': 'texture', 'in': 'vamp', 'start': 10, 'duration': 10},
            {'id': 'cue', 'kind': 'event', 'start': 100, 'trigger': '/p'}],
            'relations': [['rule', 'equals', 'score'], ['drone', 'meets', 'cue'], ['vamp', 'meets', 'cue']])x");
        QCOMPARE(rehearse(score, "30 /p").about("muted|end score"),
                 "10 muted riff rule; 50 end score");
    }

    void loopsThatNeverLeaveAGapDoNotFreezeThePiece() {
        const Score score = scoreOf(R"x('objects': [
            {'id': 'rule', 'kind': 'constraint', 'start': 0, 'duration': 100, 'range': [1, null], 'rule': 'sum(level) <= 2'},
            {'id': 'even', 'kind': 'texture', 'start': 0, 'duration': 100, 'range': [1, null], 'loop': 20},
            {'id': 'a', 'kind': 'texture', 'in': 'even', 'start': 0, 'duration': 20, 'params': {'level': 1}},
            {'id': 'odd', 'kind': 'texture', 'start': 10, 'duration': 90, 'range': [1, null], 'loop': 20},
            {'id': 'b', 'kind': 'texture', 'in': 'odd', 'start': 10, 'duration': 20, 'params': {'level': 1}},
            {'id': 'solo', 'kind': 'texture', 'start': 55, 'duration': 10, 'params': {'level': 2}}],
            'relations': [['rule', 'equals', 'score'], ['solo', 'during', 'even'], ['solo', 'during', 'odd']])x");
        const Transcript transcript = rehearse(score, {}, {}, Millis{1000});
        QVERIFY(transcript.about("muted").endsWith("muted solo rule"));
        QVERIFY(!transcript.about("end score").isEmpty());
    }

    void twoTexturesThatWaitForEachOtherDoNotFreezeThePiece() {
        const Score score = scoreOf(R"x('objects': [
            {'id': 'rule', 'kind': 'constraint', 'start': 0, 'duration': 200, 'range': [1, null], 'rule': 'count() <= 2'},
            {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 150, 'range': [1, null]},
            {'id': 'b', 'kind': 'texture', 'start': 0, 'duration': 150, 'range': [1, null]},
            {'id': 'c', 'kind': 'texture', 'start': 100, 'duration': 100, 'range': [1, null]},
            {'id': 'd', 'kind': 'texture', 'start': 120, 'duration': 80, 'range': [1, null]}],
            'relations': [['rule', 'equals', 'score'], ['a', 'overlaps', 'c'], ['b', 'overlaps', 'd']])x");
        QCOMPARE(rehearse(score).about("held|muted|start d|end score"),
                 "100 held c rule; 120 muted c rule; 120 held d rule; 170 start d; 250 end score");
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::StoreTest)
#include "store_test.moc"
