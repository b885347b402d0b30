#include "model/rules/rule_tally.h"

#include "model/expressions/evaluate.h"

#include <algorithm>

namespace fermata {

RuleTally::RuleTally(const Expression& rule) : rule_(&rule) {
    list(rule.root());
}

void RuleTally::list(const Term& term) {
    if (!isAggregate(term.op)) {
        for (const Term& operand : term.operands)
            list(operand);
    } else if (term.op != Op::Count) {
        Aggregate& aggregate = aggregates_.emplace_back(Aggregate{&term});
        forEachTerm(term, [&](const Term& inner) {
            aggregate.dependsOnCount = aggregate.dependsOnCount || inner.op == Op::Count;
        });
        hasPairs_ = hasPairs_ || term.op == Op::Pairs;
    }
}

void RuleTally::count(Aggregate& aggregate, std::span<const Voice> voices, std::int64_t times) {
    const Term& term = *aggregate.term;
    const bool hasNothingToRemove =
        times < 0 && term.op != Op::Sum && aggregate.total == 0 && aggregate.faulty == 0;
    if (aggregate.dependsOnCount || hasNothingToRemove)
        return;
    forEachCase(term, voices, voices.size() - 1, [&](std::size_t a, std::size_t b) {
        if (const Result<std::int64_t> value = caseValue(term, voices, a, b); !value)
            aggregate.faulty += times;
        else
            aggregate.total += times * (term.op == Op::Sum ? *value : 1 - *value);
        return true;
    });
}

void RuleTally::add(const Voice& voice) {
    ++size_;
    if (hasPairs_)
        voices_.push_back(voice);
    for (Aggregate& aggregate : aggregates_)
        count(aggregate, hasPairs_ ? std::span<const Voice>{voices_} : std::span{&voice, 1}, 1);
}

void RuleTally::remove(const Voice& voice) {
    --size_;
    if (hasPairs_)
        std::iter_swap(std::ranges::find(voices_, voice.object, &Voice::object), voices_.end() - 1);
    for (Aggregate& aggregate : aggregates_)
        count(aggregate, hasPairs_ ? std::span<const Voice>{voices_} : std::span{&voice, 1}, -1);
    if (hasPairs_)
        voices_.pop_back();
}

std::optional<Result<bool>> RuleTally::verdict() const {
    if (std::ranges::any_of(aggregates_, [](const Aggregate& aggregate) {
            return aggregate.dependsOnCount || aggregate.faulty > 0;
        }))
        return std::nullopt;
    const auto lookup = [this](const Term& term) -> Result<std::int64_t> {
        if (term.op == Op::Count)
            return size_;
        const std::int64_t total = std::ranges::find(aggregates_, &term, &Aggregate::term)->total;
        return term.op == Op::Sum ? inRange(total, term) : total == 0 ? 1 : 0;
    };
    return evaluate(rule_->root(), std::ref(lookup)).map([](std::int64_t truth) {
        return truth == 1;
    });
}

bool RuleTally::doAllCasesHold() const {
    return std::ranges::all_of(aggregates_, [](const Aggregate& aggregate) {
        return aggregate.term->op == Op::Sum ||
               (!aggregate.dependsOnCount && aggregate.faulty == 0 && aggregate.total == 0);
    });
}

} // namespace fermata
