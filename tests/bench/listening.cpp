// The steps of the processes that listen.

#include "engine/processes/improviser/learned_music.h"
#include "engine/processes/solver/step.h"
#include "model/file/score_file.h"
#include "tests/bench/bench.h"

#include <algorithm>

namespace fermata::bench {

void improviserStep() {
    constexpr std::uint64_t learned = 100'000;
    LearnedMusic music;
    RandomStream random{1};
    FactorOracle::State state = 0;
    std::vector<double> steps;
    int key = 60;
    for (std::uint64_t n = 1; n <= learned + 10'000; ++n) {
        key = std::clamp(key + static_cast<int>(random.below(9)) - 4, 21, 108);
        const ScoreTime now = Millis{200 * n};
        const double took = millisecondsFor([&] {
            music.hear({"piano", key, 80, Millis{150}}, n, now, 0.5);
            music.settle(now + chordWindow);
            state = music.oracle().choose(state, 0.2, 0.8, random);
        });
        if (n > learned)
            steps.push_back(took);
    }
    report("Learn and choose, with 100,000 notes learned", steps, "ms");
}

void solverStep() {
    for (const std::string name : {"counterpoint", "eleven-notes", "all-interval"}) {
        const Score score = loadScore(piecePath(name + ".fermata")).value().score;
        const auto& solver = std::get<SolverProcess>(score.page[1].content->processes.front());
        constexpr std::array cantus{60, 62, 65, 64, 67, 69, 67, 64, 62, 59};
        RandomStream random{1};
        History history;
        std::vector<double> steps(1000);
        for (std::size_t n = 0; n < steps.size(); ++n)
            steps[n] = millisecondsFor([&] {
                Stopwatch stopwatch;
                const Answer answer = solve({solver.problem.compiled,
                                             {cantus.at(n % cantus.size())},
                                             history,
                                             random.next(),
                                             solver.limit},
                                            stopwatch);
                if (!answer.trouble.empty())
                    throw std::runtime_error{name + " " + answer.trouble};
                remember(history, answer.solution);
            });
        report("A step of " + name + ".fermata", steps, "ms");
    }
}

} // namespace fermata::bench
