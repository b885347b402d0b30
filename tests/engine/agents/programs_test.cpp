#include "engine/processes/improviser/factor_oracle.h"
#include "tests/engine/agents/units.h"
#include "tests/engine/processes/played_notes.h"
#include "tests/model/seeded_random.h"

#include <QRegularExpression>
#include <QTest>

#include <set>

namespace fermata::test {
namespace {

using Keys = std::vector<int>;
const Keys tune{60, 62, 64, 60, 62, 65, 64, 62, 64, 60, 67, 64};

FactorOracle oracleOf(const Keys& keys) {
    FactorOracle oracle;
    for (const int key : keys)
        oracle.learn(Chord{key}, 0.5);
    return oracle;
}

/// Adds random notes to `keys`, and returns the inputs that play them from unit `first` on.
std::vector<std::string> playMore(Keys& keys, int count, std::size_t first, int gap,
                                  unsigned seed) {
    SeededRandom random{seed};
    std::vector<std::string> inputs(first);
    for (; count > 0; --count) {
        keys.push_back(random.between(60, 65));
        inputs.push_back("note_on 1 " + std::to_string(keys.back()) + " 80");
        inputs.resize(inputs.size() + static_cast<std::size_t>(gap));
    }
    return inputs;
}

/// The variables `S` and `delta` that an oracle would have.
std::map<std::string, std::string> variablesOf(const FactorOracle& oracle) {
    std::map<std::string, std::string> values;
    for (int state = 0; state <= oracle.last(); ++state) {
        if (state > 0)
            values[indexed("S", {state})] = std::to_string(oracle.suffix(state));
        for (int key = 60; key < 70; ++key)
            if (const auto to = oracle.follow(state, Chord{key}))
                values[indexed("delta", {state, key})] = std::to_string(*to);
    }
    return values;
}

std::map<std::string, std::string> oracleIn(const agents::Report& unit) {
    auto values = valuesIn(unit);
    std::erase_if(values, [](const auto& entry) {
        return entry.first == "S[0]" ||
               !(entry.first.starts_with("S[") || entry.first.starts_with("delta["));
    });
    return values;
}

std::vector<int> numbersIn(const std::string& line) {
    std::vector<int> numbers;
    for (const auto& match : QRegularExpression{R"(\d+)"}.globalMatch(QString::fromStdString(line)))
        numbers.push_back(match.captured().toInt());
    return numbers;
}

struct Sung {
    int key = 0;
    int velocity = 0;
    /// In eighths from the start.
    int start = 0;
    int length = 0;
};
using Voices = std::array<std::vector<Sung>, 2>;

/// Conditions 1 to 3 of the paper.
bool isWellSung(const std::vector<Sung>& voice, const std::set<int>& melody) {
    for (std::size_t i = 0; i < voice.size(); ++i) {
        const Sung& note = voice[i];
        const bool follows = i == 0 ? note.start == 0
                                    : note.start == voice[i - 1].start + voice[i - 1].length &&
                                          melody.contains(std::abs(note.key - voice[i - 1].key));
        if (!follows || note.length == 3 || note.start % 4 + note.length > 4 ||
            note.velocity != (note.start % 4 == 0 ? 127 : 70) || note.key < 48 || note.key > 79)
            return false;
    }
    return true;
}

/// Condition 4.
bool areInHarmony(const Voices& voices) {
    const std::set strict{3, 4, 7, 8, 9, 12, 15, 16, 19};
    const std::set passing{5, 10, 14, 17};
    for (const Sung& a : voices[0])
        for (const Sung& b : voices[1]) {
            const int interval = std::abs(a.key - b.key);
            if (a.start < b.start + b.length && b.start < a.start + a.length &&
                !strict.contains(interval) &&
                (std::min(a.length, b.length) > 1 || !passing.contains(interval)))
                return false;
        }
    return true;
}

void checkTwoVoices(Voices voices, int groups) {
    for (auto& voice : voices) {
        std::ranges::sort(voice, {}, &Sung::start);
        QCOMPARE(voice.back().start + voice.back().length, 4 * groups);
    }
    QVERIFY(isWellSung(voices[0], {1, 2, 3, 4, 5}));
    QVERIFY(isWellSung(voices[1], {0, 1, 2, 3, 4, 5, 7}));
    QVERIFY(areInHarmony(voices));
}

} // namespace

class ProgramsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void ccfomiBuildsTheImprovisersOracleAndPlaysFromIt() {
        for (unsigned seed = 0; seed < 3; ++seed) {
            Keys keys = tune;
            const auto inputs = playMore(keys, seed == 0 ? 288 : 30, 60, 0, seed);
            const Units units = unitsOf(shippedProgram("ccfomi"),
                                        70 + 2 * static_cast<int>(keys.size()), seed, inputs);
            QCOMPARE(troublesIn(units), "");
            const FactorOracle oracle = oracleOf(keys);
            QVERIFY(oracleIn(units.back()) == variablesOf(oracle));
            QVERIFY(holds(units.back(), "from[0] contains {60..65, 67}"));

            // Each note leaves a state that the ones before may have reached, or its suffix state.
            std::set<int> states{6};
            int played = 0;
            for (const agents::Report& unit : units)
                for (const PlannedNote& note : unit.effects.notes) {
                    std::set<int> reached;
                    for (const int state : states)
                        for (const int from : {state, oracle.suffix(state)})
                            if (const auto to = oracle.follow(from, Chord{note.key}))
                                reached.insert(*to);
                    states = reached;
                    ++played;
                }
            QVERIFY(!states.empty() && played > 80);
        }
    }

    void itsExtensionLearnsTheSameContextsAndWeights() {
        Keys keys = tune;
        keys.insert(keys.end(), {62, 60, 62, 64});
        const auto inputs = playMore(keys, 60, 40, 2, 1);
        const Units units = unitsOf(shippedProgram("probabilistic"), 230, 1, inputs);
        QCOMPARE(troublesIn(units), "");
        const FactorOracle oracle = oracleOf(keys);
        QVERIFY(oracleIn(units.back()) == variablesOf(oracle));
        auto last = valuesIn(units.back());
        for (int state = 1; state <= oracle.last(); ++state)
            QCOMPARE(std::stoi("0" + last[indexed("C", {state})]), oracle.context(state));

        // Eight notes are learned, and none is yet played.
        auto weights = valuesIn(units[15]);
        const FactorOracle early = oracleOf({keys.begin(), keys.begin() + 8});
        for (int state = 0; state < early.last(); ++state)
            for (const FactorOracle::Link& link : early.links(state))
                QCOMPARE(std::stod(weights[indexed("rho", {state, keys[link.to - 1]})]),
                         10000 * link.weight);
    }

    void itsExtensionWearsEachLinkThatItTakes() {
        const Units units = unitsOf(shippedProgram("probabilistic"), 100, 2);
        for (std::size_t i = 33; i + 1 < units.size(); i += 2) {
            const PlannedNote note = units[i].effects.notes.at(0);
            QCOMPARE(note.velocity, (76 + 60 + 64 + 70) / 4);
            auto after = valuesIn(units[i + 1]);
            std::vector<std::string> worn;
            for (const auto& [name, before] : valuesIn(units[i]))
                if (name.starts_with("rho") && after[name] != before) {
                    worn.push_back(name);
                    QCOMPARE(std::stoi(after[name]), std::stoi(before) * 80 / 100);
                }
            QCOMPARE(worn.size(), 1U);
            QCOMPARE(numbersIn(worn[0]).back(), note.key);
        }
    }

    void theUtccOracleIsTheSameAutomaton() {
        const Units units = unitsOf(shippedProgram("oracle"), 20);
        QCOMPARE(troublesIn(units), "");
        const FactorOracle oracle = oracleOf({0, 1, 1, 2, 0, 1, 2, 0});
        std::set<std::string> expected;
        const auto add = [&](int from, int to, const std::string& label) {
            expected.insert("edge(" + std::to_string(from) + ", " + std::to_string(to) + ", " +
                            label + ")");
        };
        for (int state = 0; state <= oracle.last(); ++state) {
            if (state > 0)
                add(state, oracle.suffix(state), "star");
            for (int letter = 0; letter < 3; ++letter)
                if (const auto to = oracle.follow(state, Chord{letter}))
                    add(state, *to, {static_cast<char>('A' + letter)});
        }
        QVERIFY(std::set(units.back().store.begin(), units.back().store.end()) == expected);
    }

    void neighboursNeverEatTogetherAndNobodyStarves() {
        for (unsigned seed = 0; seed < 5; ++seed) {
            const Units units = unitsOf(shippedProgram("philosophers"), 400, seed);
            QCOMPARE(troublesIn(units), "");
            std::array<std::int64_t, 5> lastMeal{};
            bool haveTwoEaten = false;
            for (const agents::Report& unit : units) {
                const auto eats = [&](int i) {
                    return holds(unit, indexed("state", {i % 5}) + " = eating");
                };
                for (int i = 0; i < 5; ++i) {
                    QVERIFY(!eats(i) || !eats(i + 1));
                    haveTwoEaten = haveTwoEaten || (eats(i) && eats(i + 2));
                    lastMeal.at(i) = eats(i) ? unit.unit : lastMeal.at(i);
                }
            }
            QVERIFY(haveTwoEaten && std::ranges::min(lastMeal) > 300);
        }
    }

    void aStreamHasOneUserAtATime() {
        const Units units = unitsOf(shippedProgram("streams"), 400, 3);
        QCOMPARE(troublesIn(units), "");
        std::set<std::vector<int>> late;
        for (const agents::Report& unit : units) {
            std::set<int> taken;
            for (const std::string& line : unit.store)
                if (line.starts_with("using")) {
                    QVERIFY(taken.insert(numbersIn(line).back()).second);
                    if (unit.unit > 200)
                        late.insert(numbersIn(line));
                }
        }
        QCOMPARE(late.size(), 8U);
    }

    void findsAPathOrThatThereIsNone() {
        QCOMPARE(storiesOf(unitsOf(shippedProgram("paths"), 2)),
                 "successors[joined][1] contains {2}, successors[joined][2] contains {3}, "
                 "successors[joined][3] contains {5}, path(joined) / none(cut)");
    }

    void theGreaterNumberIsSent() {
        QCOMPARE(storiesOf(unitsOf(shippedProgram("greater"), 2)), "first(x'1) / ");
    }

    void estradaChordsKeepTheirRules() {
        for (unsigned seed = 0; seed < 20; ++seed) {
            const Units units = unitsOf(shippedProgram("estrada"), 1, seed);
            QCOMPARE(troublesIn(units), "");
            QVERIFY(units[0].isLast);
            auto is = valuesIn(units[0]);
            QVERIFY(holds(units[0], "intervals(chord, " + is["a1"] + ", " + is["a2"] + ", 4)"));
            QVERIFY((std::stoi(is["a1"]) + std::stoi(is["a2"]) + 4) % 12 == 0 && is["a2"] != "1");
            QCOMPARE(is["a3"], "4");

            QVERIFY(holds(units[0], "intervals(fifth, 7, 3, 2)") ||
                    holds(units[0], "intervals(fifth, 2, 3, 7)"));
            const int root = std::stoi(is["root"]);
            const int second = root + std::stoi(is["b1"]);
            QVERIFY((std::set{60, 62, 64, 65, 67}.contains(root)));
            std::set<int> keys;
            for (const PlannedNote& note : units[0].effects.notes)
                keys.insert(note.key);
            QVERIFY((keys == std::set{root, second, second + 3, root + 12}));
        }
    }

    void twoVoicesKeepTheirFourConditionsUntilTheyAreStopped() {
        constexpr int groups = 50;
        std::vector<std::string> inputs(groups);
        inputs.back() = "/stop";
        for (unsigned seed = 0; seed < 20; ++seed) {
            const Units units = unitsOf(shippedProgram("two-voices"), groups + 1, seed, inputs);
            QCOMPARE(troublesIn(units), "");
            QVERIFY(units[groups - 1].isLast);
            Voices voices;
            for (const agents::Report& unit : units)
                for (const PlannedNote& note : unit.effects.notes)
                    voices.at(*note.channel - 1)
                        .push_back({note.key, *note.velocity,
                                    static_cast<int>(4 * unit.unit + note.after / Millis{250}),
                                    static_cast<int>(*note.length / Millis{250})});
            checkTwoVoices(voices, groups);
        }
    }

    void aScorePlaysTheTwoVoices() {
        const Score score = piece("two-voices");
        const auto& process = std::get<AgentsProcess>(score.page[1].content->processes.front());
        QCOMPARE(process.program.text + "\n", shippedProgram("two-voices"));

        const Transcript trace = rehearse(score, "20500 /stop");
        Voices voices;
        for (const TraceLine& line : trace.lines) {
            if (line.word != Word::Send || line.message->type == MessageType::Program)
                continue;
            const auto numbers = numbersIn(formatMessage(*line.message));
            const int eighths = static_cast<int>(line.time / Millis{250});
            QCOMPARE(line.time % Millis{250}, process.latency);
            auto& voice = voices.at(numbers[0] - 1);
            if (line.message->type == MessageType::NoteOn)
                voice.push_back({numbers[1], numbers[2], eighths});
            else
                voice.back().length = eighths - voice.back().start;
        }
        checkTwoVoices(voices, 22);
    }
};

} // namespace fermata::test

QTEST_APPLESS_MAIN(fermata::test::ProgramsTest)
#include "programs_test.moc"
