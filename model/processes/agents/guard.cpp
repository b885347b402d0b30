#include "model/processes/agents/guard.h"

#include "model/text/names.h"

#include <algorithm>
#include <list>
#include <set>

namespace fermata::agents {
namespace {

class Planner {
public:
    explicit Planner(std::span<const Term> names) {
        for (const Term& name : names)
            open_.insert(name.number);
    }

    bool isOpen(const Term& term) const {
        return term.op == Op::Bound && open_.contains(term.number);
    }

    /// The step that `part` is, if it can be taken now.
    std::optional<Guard::Step> take(const Term& part) {
        std::optional<Guard::Step> step = stepFor(part);
        if (step)
            for (const std::int64_t position : step->binds)
                open_.erase(position);
        return step;
    }

private:
    using Kind = Guard::Step::Kind;

    bool isSettled(const Term& term) const {
        return !isOpen(term) &&
               std::ranges::all_of(term.operands, [this](const Term& t) { return isSettled(t); });
    }

    std::optional<Guard::Step> stepFor(const Term& part) const {
        if (part.op == Op::Fact)
            return stepForFact(part);
        if (isSettled(part))
            return Guard::Step{Kind::Test, part};
        if (part.op != Op::Member && part.op != Op::Equal)
            return std::nullopt;
        const Term& left = part.operands.front();
        const Term& right = part.operands.back();
        if (isOpen(left) && isSettled(right))
            return Guard::Step{
                part.op == Op::Member ? Kind::Member : Kind::Equal, right, {left.number}};
        if (part.op == Op::Equal && isOpen(right) && isSettled(left))
            return Guard::Step{Kind::Equal, left, {right.number}};
        return std::nullopt;
    }

    std::optional<Guard::Step> stepForFact(const Term& fact) const {
        Guard::Step step{Kind::Fact, fact};
        for (const Term& argument : fact.operands) {
            if (isOpen(argument))
                step.binds.push_back(argument.number);
            else if (!isSettled(argument))
                return std::nullopt;
        }
        return step;
    }

    std::set<std::int64_t> open_;
};

void refuseAbsentFacts(const Term& condition) {
    forEachTerm(condition, [](const Term& term) {
        if (term.op == Op::Not || term.op == Op::Implies)
            if (const Term* fact = factIn(term.operands.front()))
                throw TextFault{*fact, "a fact may still come, so no store says that it is absent: "
                                       "use unless, which waits for the end of the unit"};
    });
}

} // namespace

const Term* factIn(const Term& term) {
    if (term.op == Op::Fact)
        return &term;
    for (const Term& operand : term.operands)
        if (const Term* fact = factIn(operand))
            return fact;
    return nullptr;
}

std::vector<Term> conjunctsOf(Term condition) {
    const auto isMany = [](const Term& part) { return part.op == Op::ForEach; };
    if (condition.op != Op::And || std::ranges::any_of(condition.operands, isMany))
        return {std::move(condition)};
    std::vector<Term> parts;
    for (Term& operand : condition.operands)
        std::ranges::move(conjunctsOf(std::move(operand)), std::back_inserter(parts));
    return parts;
}

Guard planGuard(std::span<const Term> names, Term condition) {
    refuseAbsentFacts(condition);
    std::list<Term> parts;
    std::ranges::move(conjunctsOf(std::move(condition)), std::back_inserter(parts));

    Guard guard{names.size()};
    Planner planner{names};
    for (auto part = parts.begin(); part != parts.end();) {
        auto step = planner.take(*part);
        if (!step) {
            ++part;
            continue;
        }
        part = parts.erase(part);
        if (!step->binds.empty()) // A part that was passed over may now have all that it needs.
            part = parts.begin();
        guard.steps.push_back(std::move(*step));
    }
    for (const Term& name : names)
        if (planner.isOpen(name))
            throw TextFault{name, "nothing says what " + inQuotes(name.name) +
                                      " may be: put it in a fact, or write " + name.name +
                                      " in SET or " + name.name + " = VALUE"};
    return guard;
}

} // namespace fermata::agents
