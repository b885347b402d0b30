#include "engine/processes/solver/step.h"

#include "engine/core/gecode/timed_space.h"
#include "engine/processes/solver/step_grounder.h"

namespace fermata {
namespace {

constexpr int mostTermsInASnippet = 10'000;
constexpr std::size_t mostValuesInWords = 24;

struct StepTimeout {};

class StepPoster : public TimedPoster {
public:
    using TimedPoster::TimedPoster;

    void declare(const Declaration& declaration) {
        const Gecode::IntSet domain = domainOf(declaration.domain);
        for (std::int64_t left = declaration.count(); left > 0; --left) {
            spend();
            const Gecode::IntVar unknown{space(), domain};
            space().watch(unknown);
            unknowns << unknown;
        }
    }

    Gecode::IntVarArgs unknowns;

private:
    Gecode::IntVar ask(const Term& term, const Gecode::BoolVar& /*isNeeded*/) override {
        if (term.op != Op::Unknown)
            throw TextFault{term, "a solver's sets must be known before the search"};
        return unknowns[static_cast<int>(term.number)];
    }
    void giveUp() override { throw StepTimeout{}; }
};

std::optional<std::vector<int>> searchUnder(const Problem::Rules& rules, const Question& question,
                                            const TimedSpace::MustStop& mustStop) {
    TimedSpace space{mustStop};
    StepPoster poster{space};
    StepGrounder grounder{question, nullptr, [&] {
                              if (mustStop(1))
                                  throw StepTimeout{};
                          }};
    for (const Declaration& declaration : question.problem->declarations.variables)
        poster.declare(declaration);
    for (const Term& written : rules.hard)
        if (const auto rule = grounder.rule(written))
            poster.require(*rule);

    Gecode::IntArgs weights;
    Gecode::BoolVarArgs kept;
    for (const Problem::Preference& preference : rules.soft)
        if (const auto rule = grounder.rule(preference.rule)) {
            weights << static_cast<int>(preference.weight);
            kept << poster.truthOf(*rule);
        }
    std::optional<Gecode::IntVar> merit;
    if (kept.size() > 0) {
        merit.emplace(space, 0, Gecode::Int::Limits::max);
        linear(space, weights, kept, Gecode::IRT_EQ, *merit);
    }
    return space.search(poster.unknowns, rules.order, question.seed, merit);
}

std::string inWords(const Solution& solution, const Declarations& declarations) {
    std::string words;
    std::size_t position = 0;
    for (const Declaration& declaration : declarations.variables) {
        words += (words.empty() ? "" : ", ") + declaration.name + " =";
        for (std::int64_t left = declaration.count(); left > 0; --left) {
            if (position == mostValuesInWords)
                return words + " …";
            words += " " + std::to_string(solution.values[position++]);
        }
    }
    return words;
}

Answer attempt(const Problem::Rules& rules, const Question& question, Stopwatch& stopwatch,
               Stopwatch::Limit limit) {
    const TimedSpace::MustStop mustStop = [&](int effort) {
        return stopwatch.hasPassed(limit, effort);
    };
    try {
        auto values = searchUnder(rules, question, mustStop);
        Answer answer = limit.wasFoundPassed() ? Answer::timedOut() : Answer{};
        if (!values)
            return answer.hasTimedOut ? answer : Answer{.trouble = "has no solution"};
        answer.solution = std::make_shared<Solution>(Solution{question.givens, std::move(*values)});
        // Working out the notes gets its own time limit, so that a late solution is still played.
        Stopwatch::Limit overtime = stopwatch.limitIn(question.limit);
        answer.notes = StepGrounder{
            question, answer.solution.get(), [&] {
                if (stopwatch.hasPassed(overtime, 1))
                    throw StepTimeout{};
            }}.notes(question.problem->plays);
        answer.words = inWords(*answer.solution, question.problem->declarations);
        return answer;
    } catch (const StepTimeout&) {
        return Answer::timedOut();
    } catch (const TextFault& fault) {
        return {.trouble = "met a fault at " + fault.error.message};
    } catch (const Gecode::Exception& exception) {
        return {.trouble = std::string{"is beyond the solver: "} + exception.what()};
    }
}

} // namespace

void remember(History& history, std::shared_ptr<const Solution> solution) {
    history.insert(history.begin(), std::move(solution));
    history.resize(std::min(history.size(), longestHistory));
}

Answer solve(const Question& question, Stopwatch& stopwatch) {
    const Problem& problem = *question.problem;
    const Time share = problem.emergency ? question.limit * 2 / 3 : question.limit;
    Answer answer = attempt(problem.rules, question, stopwatch, Stopwatch::Limit{share});
    if (answer.solution || !problem.emergency)
        return answer;

    Answer rescue =
        attempt(*problem.emergency, question, stopwatch, Stopwatch::Limit{question.limit});
    rescue.isEmergency = true;
    rescue.hasTimedOut = rescue.hasTimedOut || answer.hasTimedOut;
    rescue.trouble = rescue.solution
                         ? answer.trouble
                         : answer.trouble + ", and its emergency problem " + rescue.trouble;
    return rescue;
}

Result<std::vector<PlannedNote>> snippetFor(const Question& question) {
    const std::vector<Problem::Play>& snippet = question.problem->snippet;
    try {
        return StepGrounder{question, nullptr,
                            [&, terms = 0]() mutable {
                                if (++terms > mostTermsInASnippet)
                                    throw TextFault{snippet.front().note.key,
                                                    "the fallback takes too long to work out"};
                            }}
            .notes(snippet);
    } catch (const TextFault& fault) {
        return tl::make_unexpected(fault.error);
    }
}

} // namespace fermata
