#include "model/expressions/evaluate.h"
#include "model/expressions/expression.h"
#include "tests/engine/agents/units.h"
#include "tests/model/seeded_random.h"

#include <QRegularExpression>
#include <QTest>

#include <set>

namespace fermata::test {
namespace {

using Texts = std::vector<std::string>;
constexpr std::array<const char*, 3> letters{"x", "y", "z"};

std::string randomDifference(SeededRandom& random, bool mayBeUnequal) {
    constexpr std::array signs{" = ", " < ", " <= ", " > ", " >= ", " != "};
    const int a = random.between(0, 2);
    return std::string{letters.at(a)} + signs.at(random.between(0, mayBeUnequal ? 5 : 4)) +
           letters.at((a + random.between(1, 2)) % 3) + " + " +
           std::to_string(random.between(-1, 1));
}

std::string randomConstraint(SeededRandom& random, int depth = 1) {
    const std::string a = random.pick(letters);
    const std::string n = std::to_string(random.between(0, 4));
    if (depth > 0 && random.oneIn(4))
        return "(" + randomConstraint(random, 0) +
               random.pick(std::array{" or ", " and ", " implies "}) + randomConstraint(random, 0) +
               ")";
    return random.pick(
        Texts{randomDifference(random, true), "not " + randomDifference(random, true),
              a + " = " + n, a + " >= " + n, a + " != " + n, a + " mod 2 = 0",
              a + " + " + random.pick(letters) + " = " + n, a + " in {1, " + n + "}"});
}

/// The values of x, y and z from 0 to `most` that keep every constraint, by the rules' evaluator.
std::set<std::array<int, 3>> solutionsOf(const Texts& constraints, int most) {
    std::string all = "true";
    for (const std::string& constraint : constraints)
        all += " and (" + constraint + ")";
    const Expression rule = Expression::parse("each(" + all + ")", Dialect::Rule).value();
    std::set<std::array<int, 3>> solutions;
    const int count = most + 1;
    for (int i = 0; i < count * count * count; ++i) {
        const std::array values{i % count, i / count % count, i / count / count};
        const auto valueOf = [&](const Term& term) -> Result<std::int64_t> {
            return values.at(term.name[0] - 'x');
        };
        if (evaluate(rule.root().operands.front(), valueOf) == 1)
            solutions.insert(values);
    }
    return solutions;
}

/// Tell number `i` is on line `i + 2`.
std::string programOf(const std::string& domain, const Texts& tells, const std::string& asked,
                      bool asksFirst) {
    const std::string ask = " when " + asked + " do tell yes else tell no ";
    std::string text = "var x, y, z " + domain + " fact yes, no" + (asksFirst ? ask : "");
    for (const std::string& tell : tells)
        text += "\n" + std::string{asksFirst ? "when true do when true do " : ""} + "tell " + tell;
    return text + (asksFirst ? "" : ask);
}

Texts culpritsIn(const std::string& clash, const Texts& tells) {
    Texts culprits;
    for (const auto& line :
         QRegularExpression{R"(line (\d+))"}.globalMatch(QString::fromStdString(clash)))
        culprits.push_back(tells.at(line.captured(1).toInt() - 2));
    return culprits;
}

Texts with(Texts texts, std::string more) {
    texts.push_back(std::move(more));
    return texts;
}

} // namespace

class AgentsTwinTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void neverConcludesWhatDoesNotFollow() {
        int answers = 0;
        int clashes = 0;
        for (unsigned seed = 0; seed < 1500; ++seed) {
            SeededRandom random{seed};
            Texts tells(random.between(1, 5));
            std::ranges::generate(tells, [&] { return randomConstraint(random); });
            const std::string asked = randomConstraint(random);
            const std::string program = programOf("in 0..4", tells, asked, random.oneIn(2));
            const agents::Report unit = unitsOf(program, 1).front();
            answers += holds(unit, "yes") || holds(unit, "no") ? 1 : 0;
            QVERIFY2(!holds(unit, "yes") ||
                         solutionsOf(with(tells, "not (" + asked + ")"), 4).empty(),
                     program.c_str());
            QVERIFY2(!holds(unit, "no") || solutionsOf(with(tells, asked), 4).empty(),
                     program.c_str());
            for (const std::string& clash : unit.clashes) {
                ++clashes;
                const Texts culprits = culpritsIn(clash, tells);
                QVERIFY2(solutionsOf(culprits, 4).empty(),
                         std::string{program}.append("\n").append(clash).c_str());
            }

            const agents::Report labelled =
                unitsOf(program + " label(x, y, z) trying random", 1)[0];
            const auto solutions = solutionsOf(tells, 4);
            QVERIFY2(troublesIn({labelled}).isEmpty() == !solutions.empty(), program.c_str());
            if (auto values = valuesIn(labelled); !solutions.empty())
                QVERIFY2(solutions.contains({std::stoi(values["x"]), std::stoi(values["y"]),
                                             std::stoi(values["z"])}) &&
                             holds(labelled, "yes") != holds(labelled, "no"),
                         program.c_str());
        }
        QVERIFY(answers > 200 && clashes > 200);
    }

    void decidesEveryDifferenceAndBlamesNoMoreThanItMust() {
        // No solution needs its three numbers further apart than this.
        constexpr int span = 8;
        for (unsigned seed = 0; seed < 400; ++seed) {
            SeededRandom random{seed};
            Texts tells(random.between(1, 4));
            std::ranges::generate(tells, [&] { return randomDifference(random, false); });
            const std::string asked = randomDifference(random, true);
            const std::string program = programOf("", tells, asked, random.oneIn(2));
            const agents::Report unit = unitsOf(program, 1).front();
            QVERIFY2(!unit.halt && unit.clashes.empty() != solutionsOf(tells, span).empty(),
                     program.c_str());
            if (unit.clashes.empty()) {
                QVERIFY2(holds(unit, "yes") ==
                             solutionsOf(with(tells, "not " + asked), span).empty(),
                         program.c_str());
                QVERIFY2(holds(unit, "no") == solutionsOf(with(tells, asked), span).empty(),
                         program.c_str());
                continue;
            }
            const Texts culprits = culpritsIn(unit.clashes.front(), tells);
            QVERIFY2(solutionsOf(culprits, span).empty(), program.c_str());
            for (int spared = 0; spared < std::ssize(culprits); ++spared) {
                Texts fewer = culprits;
                fewer.erase(fewer.begin() + spared);
                QVERIFY2(!solutionsOf(fewer, span).empty(), program.c_str());
            }
        }
    }

    void absRunsOnceForEachMatchOfAJoin() {
        for (unsigned seed = 0; seed < 200; ++seed) {
            SeededRandom random{seed};
            std::string program = "fact e(a, b) next abs a, b, c: a != c and e(b, c) and e(a, b) "
                                  "do play 25 * a + 5 * b + c";
            std::set<std::pair<int, int>> edges;
            for (int left = random.between(0, 12); left > 0; --left) {
                const auto [a, b] =
                    *edges.insert({random.between(0, 4), random.between(0, 4)}).first;
                program += random.pick(Texts{" always", " next", " next choose { do"});
                const bool isOpen = program.ends_with("do");
                program += " tell e(" + std::to_string(a) + ", " + std::to_string(b) + ")";
                program += isOpen ? " }" : "";
            }
            std::multiset<int> expected;
            for (const auto& [a, b] : edges)
                for (const auto& [from, c] : edges)
                    if (from == b && a != c)
                        expected.insert(25 * a + 5 * b + c);
            std::multiset<int> played;
            const Units units = unitsOf(program, 2);
            for (const PlannedNote& note : units.back().effects.notes)
                played.insert(note.key);
            QVERIFY2(played == expected, program.c_str());
        }
    }

    /// `when true do` hides a tell from the memory, so that it is told afresh in each unit.
    void keepingATellIsTheSameAsRepeatingIt() {
        for (unsigned seed = 0; seed < 300; ++seed) {
            SeededRandom random{seed};
            std::string kept = "var x, y, v[] in 0..3 cell c = 0 set s of 0..3 fact f(a) "
                               "always c := (c + 1) mod 3";
            std::string repeated = kept;
            for (int left = random.between(1, 4); left > 0; --left) {
                const std::string value = random.pick(Texts{"1", "2", "7", "c", "x", "y", "unit"});
                const std::string start =
                    " next[" + std::to_string(random.between(0, 2)) + "] always ";
                const std::string tell =
                    "tell " + random.pick(Texts{"x = " + value, value + " = y", value + " in s",
                                                "f(" + value + ")", "v[" + value + "] = 1"});
                kept.append(start).append(tell);
                repeated.append(start).append("when true do ").append(tell);
            }
            const Units one = unitsOf(kept, 5);
            const Units other = unitsOf(repeated, 5);
            for (std::size_t i = 0; i < one.size(); ++i)
                QVERIFY2(one[i].store == other[i].store &&
                             one[i].clashes.empty() == other[i].clashes.empty(),
                         kept.c_str());
        }
    }
};

} // namespace fermata::test

QTEST_APPLESS_MAIN(fermata::test::AgentsTwinTest)
#include "agents_twin_test.moc"
