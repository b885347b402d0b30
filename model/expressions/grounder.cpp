#include "model/expressions/grounder.h"

#include "model/expressions/evaluate.h"

#include <algorithm>

namespace fermata {
namespace {

bool isKnown(const Term& term) {
    return term.op == Op::Number;
}

/// `term` without its operands.
Term emptied(const Term& term) {
    return {.op = term.op, .number = term.number, .column = term.column, .line = term.line};
}

Term checked(const Result<std::int64_t>& value) {
    if (!value)
        throw TextFault{value.error()};
    return numberTerm(*value);
}

void checkIndex(const Term& at, std::int64_t index, std::int64_t size) {
    if (index < 0 || index >= size)
        throw TextFault{at, at.name + " has no index " + std::to_string(index) +
                                ": its indices go from 0 to " + std::to_string(size - 1)};
}

Term workedOutOnNumbers(Term term) {
    if (term.op == Op::Add && term.operands.empty())
        return numberTerm(0);
    if ((term.op == Op::Min || term.op == Op::Max) && term.operands.empty())
        throw TextFault{term, "there is no least or greatest of no numbers"};
    if ((term.op == Op::Divide || term.op == Op::Modulo) && isKnown(term.operands.back()) &&
        term.operands.back().number == 0)
        throw TextFault{term, "division by zero"};
    if (!std::ranges::all_of(term.operands, isKnown))
        return term;
    if (term.op != Op::Distinct)
        return checked(evaluate(term, {}));
    std::ranges::sort(term.operands, {}, &Term::number);
    return numberTerm(std::ranges::adjacent_find(term.operands, {}, &Term::number) ==
                      term.operands.end());
}

Term workedOutOnSets(Term term) {
    const auto a = rangesIn(term.operands.front());
    const auto b = rangesIn(term.operands.back());
    if (!a || !b)
        return term;
    switch (term.op) {
    case Op::Union: return setTerm(unionOf(*a, *b));
    case Op::Intersection: return setTerm(intersectionOf(*a, *b));
    case Op::Difference: return setTerm(differenceOf(*a, *b));
    case Op::Size: return checked(inRange(sizeOf(*a), term));
    case Op::Subset: return numberTerm(differenceOf(*a, *b).empty());
    default: return numberTerm(*a == *b);
    }
}

/// Membership of a set that is written out is an `Op::In`.
Term workedOutMember(Term term) {
    if (term.operands.back().op != Op::Set)
        return term;
    std::vector<Term> ends = std::move(term.operands.back().operands);
    term.op = Op::In;
    term.operands.pop_back();
    std::ranges::move(ends, std::back_inserter(term.operands));
    return workedOutOnNumbers(std::move(term));
}

} // namespace

Term Grounder::ground(const Term& term) {
    spend();
    switch (term.op) {
    case Op::Number: return numberTerm(term.number);
    case Op::Counter: return numberTerm(counters_[static_cast<std::size_t>(term.number)]);
    case Op::Variable: return indexed(term);
    case Op::Entry: return entry(term);
    case Op::And:
    case Op::Or: return connective(term);
    case Op::Implies: return implication(term);
    default:
        const bool isOperation = (term.op >= Op::Negate && term.op <= Op::Not) ||
                                 (term.op >= Op::Distinct && term.op <= Op::SameSet);
        return isOperation ? operation(term) : special(term);
    }
}

void Grounder::groundInto(std::vector<Term>& terms, const Term& term) {
    const auto position = static_cast<std::size_t>(term.number);
    if (term.op == Op::WholeArray) {
        addArray(terms, position, {});
    } else if (term.op == Op::WholeTable) {
        for (const std::int64_t number : declarations_.tables[position]) {
            spend();
            terms.push_back(numberTerm(number));
        }
    } else if (term.op != Op::ForEach) {
        terms.push_back(ground(term));
    } else if (const auto members = rangesIn(ground(term.operands.front()))) {
        forEachMember(*members, [&] { groundInto(terms, term.operands.back()); });
    } else {
        terms.push_back(needsValue(term));
    }
}

void Grounder::forEachMember(const Ranges& set, const std::function<void()>& visit) {
    const std::size_t depth = counters_.size();
    for (const auto& [low, high] : set)
        for (std::int64_t member = low; member <= high; ++member) {
            spend();
            counters_.push_back(member);
            visit();
            counters_.resize(depth);
        }
}

void Grounder::addArray(std::vector<Term>& terms, std::size_t declaration,
                        std::vector<std::int64_t> indices) {
    spend();
    const std::vector<std::int64_t>& sizes = declarations_.variables[declaration].sizes;
    if (indices.size() == sizes.size()) {
        terms.push_back(variable(declaration, indices));
        return;
    }
    for (indices.push_back(0); indices.back() < sizes[indices.size() - 1]; ++indices.back())
        addArray(terms, declaration, indices);
}

Term Grounder::indexed(const Term& term) {
    const auto declaration = static_cast<std::size_t>(term.number);
    std::array<std::int64_t, mostIndices> indices{};
    for (std::size_t i = 0; i < term.operands.size(); ++i) {
        Term index = ground(term.operands[i]);
        if (!isKnown(index))
            return element(term, std::move(index), Op::WholeArray);
        if (const auto size = declarations_.variables[declaration].sizes[i]; size != anyIndex)
            checkIndex(term, index.number, size);
        indices.at(i) = index.number;
    }
    return variable(declaration, std::span{indices}.first(term.operands.size()));
}

Term Grounder::entry(const Term& term) {
    Term index = ground(term.operands.front());
    if (!isKnown(index))
        return element(term, std::move(index), Op::WholeTable);
    const auto& table = declarations_.tables[static_cast<std::size_t>(term.number)];
    checkIndex(term, index.number, std::ssize(table));
    return numberTerm(table[static_cast<std::size_t>(index.number)]);
}

Term Grounder::element(const Term& at, Term index, Op whole) {
    if (at.operands.size() > 1)
        return needsValue(at);
    if (whole == Op::WholeArray)
        if (const Declaration& array = declarations_.variables[static_cast<std::size_t>(at.number)];
            array.isOpen() || array.isSet)
            return needsValue(at);
    Term choice = emptied(at);
    choice.op = Op::Element;
    choice.operands.push_back(std::move(index));
    groundInto(choice.operands, {.op = whole, .number = at.number});
    return choice;
}

Term Grounder::connective(const Term& term) {
    const std::int64_t neutral = term.op == Op::And ? 1 : 0;
    Term result = emptied(term);
    std::vector<Term> parts;
    for (const Term& operand : term.operands) {
        parts.clear();
        groundInto(parts, operand);
        for (Term& part : parts) {
            if (!isKnown(part))
                result.operands.push_back(std::move(part));
            else if (part.number != neutral)
                return numberTerm(part.number);
        }
    }
    if (result.operands.size() == 1)
        return std::move(result.operands.front());
    return result.operands.empty() ? numberTerm(neutral) : std::move(result);
}

Term Grounder::implication(const Term& term) {
    Term premise = ground(term.operands.front());
    if (isKnown(premise))
        return premise.number == 0 ? numberTerm(1) : ground(term.operands.back());
    Term result = emptied(term);
    result.operands.push_back(std::move(premise));
    result.operands.push_back(ground(term.operands.back()));
    return result;
}

Term Grounder::operation(const Term& term) {
    Term result = emptied(term);
    result.operands.reserve(term.operands.size());
    for (const Term& operand : term.operands)
        groundInto(result.operands, operand);
    if (term.op == Op::Set)
        return result;
    if (term.op == Op::Member)
        return workedOutMember(std::move(result));
    return term.op > Op::Set ? workedOutOnSets(std::move(result))
                             : workedOutOnNumbers(std::move(result));
}

} // namespace fermata
