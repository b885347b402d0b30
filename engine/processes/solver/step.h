#pragma once

#include "engine/core/jobs/stopwatch.h"
#include "engine/processes/common/planned_note.h"
#include "model/processes/solver/problem.h"

/// One step of a solver, after Anders and Miranda, "Constraint-based composition in realtime"
/// (2008). Any thread may solve one.
namespace fermata {

struct Givens {
    /// Of the latest note heard.
    std::optional<int> input;
    std::optional<int> velocity;
    /// From 0.
    std::int64_t step = 0;
    /// In milliseconds from the start of the box.
    std::int64_t time = 0;
};

struct Solution {
    Givens givens;
    /// In the order of their declarations, an array's last index running fastest.
    std::vector<int> values;
};

/// Earlier solutions, the latest first.
using History = std::vector<std::shared_ptr<const Solution>>;
inline constexpr std::size_t longestHistory = 128;
void remember(History& history, std::shared_ptr<const Solution> solution);

struct Question {
    std::shared_ptr<const Problem> problem;
    Givens givens;
    History history;
    std::uint64_t seed = 0;
    Time limit{};
};

struct Answer {
    /// Null if there is none, even of the emergency problem.
    std::shared_ptr<const Solution> solution;
    std::vector<PlannedNote> notes;
    /// Such as `pitch = 64`.
    std::string words;
    /// What went wrong with the main problem, as in "step 3 has no solution"; otherwise empty.
    std::string trouble;
    bool hasTimedOut = false;
    bool isEmergency = false;

    static Answer timedOut() { return {.trouble = "timed out", .hasTimedOut = true}; }
};

/// With soft rules, the solution is the one that breaks the least weight of them, or the best that
/// was found in time. If there is an emergency problem, a third of the time is kept for it.
Answer solve(const Question& question, Stopwatch& stopwatch);

/// The notes of the written fallback. This is quick.
Result<std::vector<PlannedNote>> snippetFor(const Question& question);

} // namespace fermata
