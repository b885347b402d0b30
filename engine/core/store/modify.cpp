#include "engine/core/store/modify.h"

#include "engine/core/gecode/term_poster.h"

#include <gecode/search.hh>

#include <algorithm>

namespace fermata {
namespace {

using Gecode::IntVar;
using Gecode::IntVarArgs;

/// Posts a rule in which the chosen parameters of the last voice are unknowns.
class RulePoster : public TermPoster {
public:
    RulePoster(Gecode::Space& home, const Demand& demand,
               const std::map<std::string_view, IntVar>& unknowns)
        : TermPoster(home), demand_(demand), unknowns_(unknowns) {}

private:
    IntVar ask(const Term& term, const Gecode::BoolVar& isNeeded) override {
        if (term.op == Op::Count)
            return constant(std::ssize(demand_.voices));
        if (term.op != Op::Parameter)
            return aggregate(term, isNeeded);

        const std::size_t voice = term.number == 0 ? a_ : b_;
        if (const auto unknown = unknowns_.find(term.name);
            isChosen(voice) && unknown != unknowns_.end())
            return unknown->second;
        return constant(*integerParameter(*demand_.voices[voice].parameters, term.name));
    }

    IntVar aggregate(const Term& term, const Gecode::BoolVar& isNeeded) {
        const bool isSum = term.op == Op::Sum;
        IntVarArgs cases{constant(isSum ? 0 : 1)};
        forEachCase(
            term, demand_.voices, isSum ? 0 : demand_.firstNew, [&](std::size_t a, std::size_t b) {
                a_ = a;
                b_ = b;
                // Cases among the other voices are plain numbers, and most of them change nothing.
                const auto known = isChosen(a) || isChosen(b)
                                       ? std::nullopt
                                       : std::optional{caseValue(term, demand_.voices, a, b)};
                if (!known || !*known)
                    cases << post(term.operands.front(), isNeeded);
                else if (**known != (isSum ? 0 : 1))
                    cases << constant(**known);
                return true;
            });
        return isSum ? sum(cases) : least(cases);
    }

    bool isChosen(std::size_t voice) const { return voice + 1 == demand_.voices.size(); }

    const Demand& demand_;
    const std::map<std::string_view, IntVar>& unknowns_;
    std::size_t a_ = 0;
    std::size_t b_ = 0;
};

class Modification : public Gecode::Space {
public:
    Modification(const Content& texture, std::span<const Demand> demands)
        : values(*this, static_cast<int>(texture.choices.size())) {
        std::map<std::string_view, IntVar> unknowns;
        IntVarArgs changes;
        for (const auto& [name, choice] : texture.choices) {
            // Measured from the nearest choice, a change differs from the true one by a constant.
            const std::int64_t nearest = std::clamp<std::int64_t>(
                *integerParameter(texture.parameters, name), choice.min, choice.max);
            const IntVar value{*this,
                               static_cast<int>(std::max<std::int64_t>(
                                   choice.min, nearest - furthestModification)),
                               static_cast<int>(std::min<std::int64_t>(
                                   choice.max, nearest + furthestModification))};
            const IntVar difference{*this, -furthestModification, furthestModification};
            const IntVar change{*this, 0, furthestModification};
            linear(*this, Gecode::IntArgs{1, -1}, IntVarArgs{value, difference}, Gecode::IRT_EQ,
                   static_cast<int>(nearest));
            abs(*this, difference, change, Gecode::IPL_DOM);
            unknowns[name] = values[changes.size()] = value;
            changes << change;
        }
        for (const Demand& demand : demands)
            RulePoster{*this, demand, unknowns}.require(demand.rule->root());

        // Trying the least total first, and then the lowest values, makes the first solution the
        // best.
        const IntVar total{*this, 0, Gecode::Int::Limits::max};
        linear(*this, changes, Gecode::IRT_EQ, total);
        branch(*this, total, Gecode::INT_VAL_MIN());
        branch(*this, values, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
    }

    Modification(Modification& other) : Space(other) { values.update(*this, other.values); }

    Space* copy() override { return new Modification(*this); }

    Gecode::IntVarArray values;
};

bool meets(const Parameters& parameters, Demand demand) {
    demand.voices.back().parameters = &parameters;
    return ruleHolds(*demand.rule, demand.voices, demand.firstNew).value_or(false);
}

} // namespace

std::optional<Parameters> nearestParameters(const Content& texture,
                                            std::span<const Demand> demands) {
    if (texture.choices.empty())
        return std::nullopt;

    Modification problem{texture, demands};
    Gecode::Search::NodeStop stop{mostModifyNodes};
    Gecode::Search::Options options;
    options.stop = &stop;
    Gecode::DFS<Modification> search{&problem, options};

    while (const std::unique_ptr<Modification> solution{search.next()}) {
        Parameters parameters = texture.parameters;
        int index = 0;
        for (const auto& [name, choice] : texture.choices)
            parameters[name] = solution->values[index++].val();
        // Bounds propagation may leave a division undecided, so the evaluator has the last word.
        if (std::ranges::all_of(demands,
                                [&](const Demand& demand) { return meets(parameters, demand); }))
            return parameters;
    }
    return std::nullopt;
}

} // namespace fermata
