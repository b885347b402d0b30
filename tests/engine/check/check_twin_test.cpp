#include "engine/check/check.h"
#include "model/file/score_file.h"
#include "tests/engine/check/every_take.h"
#include "tests/model/random_rules.h"
#include "tests/model/random_score.h"

#include <QTest>

namespace fermata::test {
namespace {

using Code = Finding::Code;

constexpr int pageLength = 7;
constexpr int horizon = 60;

/// A small score with any of rules, reactions and loops, which must end a little after it is
/// written to.
Score smallScore(unsigned seed) {
    SeededRandom random{seed};
    Score score = randomScore(random, 7, pageLength);
    Page& page = score.page;
    page.hasWrittenEnd = true;
    page[rootIndex].range = Range{{}, page.root().duration + Millis{random.between(0, 4)}};
    if (random.oneIn(4))
        addRandomLoops(random, score);
    if (random.oneIn(2))
        addRandomRules(random, score);
    if (random.oneIn(2))
        addRandomReactions(random, score);
    std::set<std::string> claims;
    for (const std::string word : {"always ", "always not ", "eventually ", "eventually "})
        claims.insert(word + "(" + randomCondition(random, score) +
                      (random.oneIn(2) ? ")" : " and " + randomCondition(random, score) + ")"));
    for (const std::string& claim : claims)
        score.properties.push_back(Expression::parse(claim, Dialect::Property).value());
    return score;
}

QString inWords(const std::set<Fault>& faults) {
    QStringList words;
    for (const Fault& fault : faults)
        words << QString::number(static_cast<int>(fault.type)) + " " + fault.subject.c_str();
    return words.join("; ");
}

std::set<Fault> faultsAmong(const std::vector<Finding>& findings, const Score& score) {
    std::set<Fault> faults;
    for (const Finding& finding : findings) {
        if (finding.code == Code::Conflict || finding.code == Code::Freeze)
            faults.insert(
                {finding.code == Code::Freeze ? Fault::Type::Freeze : Fault::Type::Conflict,
                 finding.objects.front()});
        else if (finding.code == Code::Refusable)
            faults.insert({Fault::Type::Refusal, finding.objects.front()});
        for (const Expression& property : score.properties)
            if (finding.code == Code::Refuted &&
                finding.message.find('"' + property.text() + '"') != std::string::npos)
                faults.insert({Fault::Type::Refutation, property.text()});
    }
    return faults;
}

bool provesAny(const std::vector<Finding>& findings, const std::set<Fault>& faults) {
    return std::ranges::any_of(findings, [&](const Finding& finding) {
        return finding.code == Code::Proved && std::ranges::any_of(faults, [&](const Fault& fault) {
                   return fault.type == Fault::Type::Refutation &&
                          finding.message.find('"' + fault.subject + '"') != std::string::npos;
               });
    });
}

} // namespace

class CheckTwinTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void itsVerdictsAreThoseOfSimulatingEveryTake() {
        const bool isThorough = qEnvironmentVariableIsSet("FERMATA_THOROUGH");
        const unsigned scores = isThorough ? 4000 : 400;
        unsigned compared = 0;
        unsigned open = 0;
        std::map<Code, unsigned> seen;
        for (unsigned seed = 0; seed < scores; ++seed) {
            const Score score = smallScore(seed);
            std::set<std::string> inputs{"go"};
            for (const Object& object : score.page.objects)
                if (object.isInteractive())
                    inputs.insert(formatTrigger(*object.content->trigger));
            if (!score.signals.empty())
                inputs.insert("/s");
            const auto expected = faultsOfEveryTake(score, {inputs.begin(), inputs.end()}, horizon,
                                                    isThorough ? 2000 : 600);
            if (!expected)
                continue;

            ++compared;
            const std::vector<Finding> findings = check(score, {.samples = seed % 8 == 0});
            std::size_t verdicts = 0;
            for (const Finding& finding : findings) {
                ++seen[finding.code];
                verdicts += finding.code == Code::Proved || finding.code == Code::Refuted ? 1 : 0;
            }
            // It may leave a question open on one score in a thousand, but must never be wrong.
            const bool isOpen = std::ranges::count(findings, Code::Unknown, &Finding::code) > 0;
            open += isOpen ? 1 : 0;
            const std::set<Fault> found = faultsAmong(findings, score);
            if (isOpen ? open > scores / 1000 || !std::ranges::includes(*expected, found) ||
                             provesAny(findings, *expected)
                       : found != *expected || verdicts != score.properties.size())
                QFAIL(qPrintable(QString{"seed %1\n%2expected %3\n%4"}.arg(seed).arg(
                    writeScore(score).c_str(), inWords(*expected),
                    findingsAsJson(findings).c_str())));
        }
        qInfo("%u scores compared, %u left open", compared, open);
        QVERIFY2(compared > scores / 2, qPrintable(QString::number(compared)));
        for (const Code code :
             {Code::Freeze, Code::Refuted, Code::Refusable, Code::Conflict, Code::Proved})
            QVERIFY2(seen[code] > scores / 100, codeName(code).data());
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::CheckTwinTest)
#include "check_twin_test.moc"
