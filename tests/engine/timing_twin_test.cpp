#include "model/file/score_file.h"
#include "tests/engine/rehearsal.h"
#include "tests/engine/slow_performer.h"
#include "tests/model/distances.h"
#include "tests/model/random_score.h"

#include <QTest>

namespace fermata::test {
namespace {

constexpr int horizon = 120;

/// A few presses at random, then GO again and again, so that the piece ends.
std::vector<Press> randomPresses(SeededRandom& random) {
    std::vector<Press> presses;
    for (int time = random.between(0, 8); time < 50; time += random.between(0, 9))
        presses.emplace_back(time, random.oneIn(5) ? "go" : random.pick(randomTriggers));
    for (int time = 50; time < horizon; time += 3)
        presses.emplace_back(time, "go");
    return presses;
}

std::string takeOf(const std::vector<Press>& presses) {
    std::string take;
    for (const auto& [time, input] : presses)
        take += std::to_string(time) + " " + input + "\n";
    return take;
}

/// When each point was played, or nothing if one was not.
std::optional<std::vector<Ticks>> timesIn(const Transcript& transcript, const Page& page) {
    std::vector<Ticks> times(2 * page.objects.size(), -1);
    for (const TraceLine& line : transcript.lines)
        if (line.word == Word::Start || line.word == Word::End)
            times[startOf(*page.find(line.id)) + (line.word == Word::End ? 1 : 0)] =
                std::chrono::floor<Millis>(line.time).count();
    return std::ranges::count(times, -1) == 0 ? std::optional{times} : std::nullopt;
}

std::string caseInWords(unsigned seed, const Score& score, const std::string& rest) {
    return "seed " + std::to_string(seed) + "\n" + writeScore(score) + rest;
}

} // namespace

class TimingTwinTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theNetAgreesWithTheRulesReadLiterally() {
        std::map<Word, int> seen;
        int finished = 0;
        const unsigned scores = qEnvironmentVariableIsSet("FERMATA_THOROUGH") ? 60000 : 4000;
        for (unsigned seed = 0; seed < scores; ++seed) {
            SeededRandom random{seed};
            const Score score = randomScore(random, seed % 8 == 0 ? 24 : 10);
            const std::vector<Press> presses = randomPresses(random);
            const Transcript transcript = rehearse(score, takeOf(presses), {}, Millis{horizon});

            std::multiset<std::string> lines;
            for (const TraceLine& line : transcript.lines) {
                ++seen[line.word];
                if (line.word != Word::Remembered && line.word != Word::Waiting)
                    lines.insert(formatTraceLine(line));
            }
            std::vector<std::string> differing;
            std::ranges::set_symmetric_difference(lines, performSlowly(score, presses, horizon),
                                                  std::back_inserter(differing));
            if (!differing.empty())
                QFAIL(caseInWords(seed, score, "first difference: " + differing.front()).c_str());

            if (const auto times = timesIn(transcript, score.page)) {
                ++finished;
                QVERIFY2(satisfies(*times, inequalitiesOf(score.page)),
                         caseInWords(seed, score, "").c_str());
            }
        }
        // The comparison means little unless the scores reach every rule.
        QVERIFY(finished > static_cast<int>(scores) * 9 / 10);
        for (const Word word : {Word::Trigger, Word::Timeout, Word::Ignored, Word::Remembered})
            QVERIFY(seen[word] > 100);
    }

    void anAutomaticPerformanceIsAsWritten() {
        for (unsigned seed = 0; seed < 2000; ++seed) {
            SeededRandom random{seed};
            const Score score = randomScore(random, 30);
            QVERIFY2(timesIn(rehearse(score, {}, {.automatic = true}), score.page) ==
                         datesOf(score.page),
                     caseInWords(seed, score, "").c_str());
        }
    }

    void aChangeThatChangesNothingLeavesThePerformanceAlone() {
        for (unsigned seed = 0; seed < 1000; ++seed) {
            SeededRandom random{seed};
            const Score score = randomScore(random);
            const std::vector<Press> presses = randomPresses(random);
            std::vector<Press> withChanges;
            for (const Press& press : presses)
                withChanges.insert(withChanges.end(), {{press.first, "/fermata/edit"}, press});

            Transcript changed = rehearse(score, takeOf(withChanges));
            std::erase_if(changed.lines,
                          [](const TraceLine& line) { return line.word == Word::Change; });
            QVERIFY2(changed.text() == rehearse(score, takeOf(presses)).text(),
                     caseInWords(seed, score, "").c_str());
        }
    }

    void startingFromADatePlaysTheRestAsWritten() {
        for (unsigned seed = 0; seed < 1000; ++seed) {
            SeededRandom random{seed};
            const Score score = randomScore(random);
            const Millis from{random.between(0, score.page.root().duration.count())};
            for (const TraceLine& line :
                 rehearse(score, {}, {.automatic = true, .from = from}).lines) {
                const Object& object = score.page[*score.page.find(line.id)];
                const Millis written =
                    line.word == Word::Start ? std::max(object.start, from) : object.end();
                QVERIFY2(line.time == written - from,
                         caseInWords(seed, score, formatTraceLine(line)).c_str());
            }
        }
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::TimingTwinTest)
#include "timing_twin_test.moc"
