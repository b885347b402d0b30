#pragma once

#include "model/expressions/code.h"
#include "model/expressions/script.h"

#include <span>

namespace fermata {

/// What each step of a solver is given: the `number` of an `Op::Given`.
enum class Given { Input, Velocity, Step, Time };

/// What a solver solves at each step, and what it plays of the solution.
struct Problem {
    struct Preference {
        Term rule;
        std::int64_t weight = 1;
    };

    struct Rules {
        std::vector<Term> hard;
        std::vector<Preference> soft;
        SearchOrder order;
    };

    /// A note, or one for each value of the counters of the `for`s before it.
    struct Play {
        std::vector<Term> counters;
        NoteTerms note;
    };

    Declarations declarations;
    Rules rules;
    std::vector<Play> plays;

    // On failure, the first of these that it has and that works; failing that, a rest.
    std::optional<Rules> emergency;
    bool repeats = false;
    std::vector<Play> snippet;
};

/// An error names the line and the column.
Result<Script<Problem>> parseProblem(std::string_view text);

/// The words that problems have besides those of expressions.
std::span<const std::string_view> problemWords();

} // namespace fermata
