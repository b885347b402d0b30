#include "engine/processes/improviser/dynamics.h"
#include "engine/processes/improviser/factor_oracle.h"
#include "tests/model/seeded_random.h"

#include <QTest>

namespace fermata::test {
namespace {

using State = FactorOracle::State;

FactorOracle oracleOf(std::string_view word, double gamma = 0.5) {
    FactorOracle oracle;
    for (const char letter : word)
        oracle.learn(Chord{letter}, gamma);
    return oracle;
}

QString column(const FactorOracle& oracle, State (FactorOracle::*of)(State) const) {
    QStringList values;
    for (State state = 0; state <= oracle.last(); ++state)
        values << QString::number((oracle.*of)(state));
    return values.join(' ');
}

std::string randomWord(SeededRandom& random, int length) {
    const int letters = random.between(2, 5);
    std::string word;
    while (std::ssize(word) < length)
        word += static_cast<char>('a' + random.between(0, letters - 1));
    return word;
}

double shareOf(const FactorOracle& oracle, State from, char letter) {
    double total = 0;
    double weight = 0;
    for (const FactorOracle::Link& link : oracle.links(from)) {
        total += link.weight;
        weight += link.letter == Chord{letter} ? link.weight : 0;
    }
    return weight / total;
}

} // namespace

class OracleTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void buildsThePublishedExamples() {
        const FactorOracle oracle = oracleOf("abbcabcdabc");
        QCOMPARE(column(oracle, &FactorOracle::suffix), "-1 0 0 2 0 1 2 4 0 1 2 4");
        QCOMPARE(column(oracle, &FactorOracle::context), "0 0 0 1 0 1 2 2 0 1 2 2");
        QCOMPARE(column(oracleOf("abbbaab"), &FactorOracle::suffix), "-1 0 0 2 3 1 1 2");
    }

    void acceptsEveryFactorInLinearSpaceAndItsContextsAreRepeatedSuffixes() {
        for (unsigned seed = 0; seed < 300; ++seed) {
            SeededRandom random{seed};
            const std::string word = randomWord(random, random.between(1, 60));
            const FactorOracle oracle = oracleOf(word);
            std::size_t links = 0;
            for (std::size_t start = 0; start < word.size(); ++start) {
                std::optional<State> state = 0;
                for (const char letter : word.substr(start)) {
                    state = oracle.follow(*state, Chord{letter});
                    QVERIFY2(state, word.c_str());
                }
                const auto here = static_cast<State>(start + 1);
                const auto length = static_cast<std::size_t>(oracle.context(here));
                QVERIFY2(word.substr(0, static_cast<std::size_t>(oracle.suffix(here)))
                             .ends_with(word.substr(start + 1 - length, length)),
                         word.c_str());
                links += oracle.links(here - 1).size();
            }
            QVERIFY2(links < 2 * word.size(), word.c_str());
        }
    }

    void aLaterLinkWeighsGammaTimesItsStatesTotal() {
        const FactorOracle oracle = oracleOf("abc", 0.5);
        QCOMPARE(shareOf(oracle, 0, 'a'), 1 / 2.25);
        QCOMPARE(shareOf(oracle, 0, 'b'), 0.5 / 2.25);
        QCOMPARE(shareOf(oracle, 0, 'c'), 0.75 / 2.25);
    }

    void choicesComeAsOftenAsTheirWeightsSay() {
        constexpr double alpha = 0.3;
        constexpr int draws = 40'000;
        FactorOracle oracle = oracleOf("abbcabcdabc");
        RandomStream stream{7};
        for (State from = 0; from <= oracle.last(); ++from) {
            std::map<State, double> expected;
            double total = 0;
            const auto add = [&](State state, double factor) {
                for (const char letter : {'a', 'b', 'c', 'd'})
                    if (const auto to = oracle.follow(state, Chord{letter})) {
                        expected[*to] += factor * shareOf(oracle, state, letter);
                        total += factor * shareOf(oracle, state, letter);
                    }
            };
            add(from, 1);
            if (from > 0)
                add(oracle.suffix(from), alpha * (1 + oracle.context(from)));

            std::map<State, double> seen;
            for (int draw = 0; draw < draws; ++draw)
                seen[oracle.choose(from, alpha, 1, stream)] += 1.0 / draws;
            QCOMPARE(seen.size(), expected.size());
            for (const auto& [to, weight] : expected)
                QVERIFY2(std::abs(seen[to] - weight / total) < 0.01,
                         qPrintable(QString{"from %1 to %2"}.arg(from).arg(to)));
        }
    }

    void theChosenLinkWears() {
        FactorOracle oracle = oracleOf("ab", 1);
        RandomStream stream{1};
        const char chosen = oracle.choose(0, 0, 0.25, stream) == 1 ? 'a' : 'b';
        QCOMPARE(shareOf(oracle, 0, chosen), 0.2);
    }

    void betaBelowOneCutsRepetition() {
        const auto repeats = [](double beta) {
            int count = 0;
            for (unsigned seed = 0; seed < 20; ++seed) {
                SeededRandom random{seed};
                FactorOracle oracle = oracleOf(randomWord(random, 40));
                RandomStream stream{seed};
                std::map<State, State> lastTime;
                for (State state = 0, step = 0; step < 2000; ++step) {
                    const State next = oracle.choose(state, 0.5, beta, stream);
                    count += std::exchange(lastTime[state], next) == next ? 1 : 0;
                    state = next;
                }
            }
            return count;
        };
        const int worn = repeats(0.2);
        const int plain = repeats(1);
        QVERIFY2(worn < plain * 0.92, qPrintable(QString{"%1 against %2"}.arg(worn).arg(plain)));
    }

    void weightsSurviveAnEveningOfWear() {
        FactorOracle oracle = oracleOf("ab", 1);
        RandomStream stream{1};
        for (int step = 0; step < 100'000; ++step)
            oracle.choose(0, 0, 0.01, stream);
        QVERIFY(shareOf(oracle, 0, 'a') > 1e-9 && shareOf(oracle, 0, 'b') > 1e-9);
    }

    void matchesThePapersDynamics() {
        Dynamics own;
        Dynamics player;
        const std::array played{54, 65, 30, 58, 91};
        const std::array published{16, 19, 9, 17, 26};
        for (const int intensity : played)
            own.add(intensity);
        for (const int intensity : {10, 21, 32, 5})
            player.add(intensity);
        for (std::size_t i = 0; i < played.size(); ++i)
            QVERIFY(std::abs(own.matched(played.at(i), player, 5) - published.at(i)) <= 1);
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::OracleTest)
#include "oracle_test.moc"
