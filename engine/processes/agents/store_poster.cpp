#include "engine/processes/agents/store_poster.h"

namespace fermata::agents {
namespace {

/// An estimate, which includes the propagators on the variable.
constexpr std::size_t bytesOfAVariable = 320;

} // namespace

void StorePoster::noteMade(const Gecode::IntVar& variable) {
    budget_.hold(bytesOfAVariable);
    TimedPoster::noteMade(variable);
}

std::int64_t StorePoster::add(const Unknown& unknown) {
    unknowns_.push_back(unknown);
    return std::ssize(unknowns_) - 1;
}

std::int64_t StorePoster::addNumber(const Ranges& domain) {
    const Gecode::IntVar variable =
        domain.size() > 1 ? Gecode::IntVar{space(), domainOf(domain)}
                          : Gecode::IntVar{space(), static_cast<int>(domain.front().first),
                                           static_cast<int>(domain.front().second)};
    budget_.hold(bytesFor(domain.size()));
    noteMade(variable);
    return add(variable);
}

std::int64_t StorePoster::addSet(const Ranges& certain, const Ranges& possible) {
    budget_.hold(bytesOfAVariable + bytesFor(certain.size() + possible.size()));
    return add(Gecode::SetVar{space(), domainOf(certain), domainOf(possible)});
}

Gecode::IntVar StorePoster::numberFor(const Term& term) {
    return post(term, Gecode::BoolVar{space(), 0, 0});
}

Gecode::SetVar StorePoster::anySet() {
    budget_.hold(bytesOfAVariable);
    return {space(), Gecode::IntSet::empty, Gecode::Set::Limits::min, Gecode::Set::Limits::max};
}

/// The ends of its ranges are numbers, but a lone member may be anything.
Gecode::SetVar StorePoster::writtenSet(const Term& term) {
    Ranges known;
    Gecode::IntVarArgs members;
    for (std::size_t i = 0; i < term.operands.size(); i += 2) {
        if (term.operands[i].op == Op::Number)
            known.emplace_back(term.operands[i].number, term.operands[i + 1].number);
        else
            members << numberFor(term.operands[i]);
    }
    known = tidied(std::move(known));
    if (!known.empty() && std::max(-known.front().first, known.back().second) > largestMember)
        throw TextFault{
            {"the members of a set variable go up to " + std::to_string(largestMember)}};
    const Gecode::IntSet constant = domainOf(known);
    if (members.size() == 0)
        return {space(), constant, constant};
    const Gecode::SetVar set = anySet();
    rel(space(), Gecode::SOT_UNION, members, constant, set);
    return set;
}

Gecode::SetVar StorePoster::setFor(const Term& term) {
    spend();
    if (term.op == Op::Unknown)
        return std::get<Gecode::SetVar>((*this)[term.number]);
    if (term.op == Op::Set)
        return writtenSet(term);
    const Gecode::SetVar left = setFor(term.operands.front());
    const Gecode::SetVar right = setFor(term.operands.back());
    const Gecode::SetVar result = anySet();
    rel(space(), left,
        term.op == Op::Union          ? Gecode::SOT_UNION
        : term.op == Op::Intersection ? Gecode::SOT_INTER
                                      : Gecode::SOT_MINUS,
        right, Gecode::SRT_EQ, result);
    return result;
}

Gecode::IntVar StorePoster::ask(const Term& term, const Gecode::BoolVar& isNeeded) {
    if (term.op == Op::Unknown)
        return std::get<Gecode::IntVar>((*this)[term.number]);
    const Gecode::SetVar set = setFor(term.operands.back());
    if (term.op == Op::Size) {
        const Gecode::IntVar size{space(), 0, static_cast<int>(set.cardMax())};
        noteMade(size);
        cardinality(space(), set, size);
        return size;
    }

    const Gecode::BoolVar truth{space(), 0, 1};
    const Term& left = term.operands.front();
    if (term.op != Op::Member)
        rel(space(), setFor(left), term.op == Op::Subset ? Gecode::SRT_SUB : Gecode::SRT_EQ, set,
            truth);
    else if (left.op != Op::Number)
        rel(space(), set, Gecode::SRT_SUP, post(left, isNeeded), truth);
    else if (std::abs(left.number) <= largestMember)
        dom(space(), set, Gecode::SRT_SUP, static_cast<int>(left.number), truth);
    else
        return constant(0);
    const Gecode::IntVar number{space(), 0, 1};
    noteMade(number);
    channel(space(), truth, number);
    return number;
}

} // namespace fermata::agents
