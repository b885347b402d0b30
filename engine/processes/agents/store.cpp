#include "engine/processes/agents/store.h"

#include "engine/processes/agents/differences.h"
#include "engine/processes/agents/store_poster.h"
#include "model/expressions/grounder.h"

#include <deque>

namespace fermata::agents {
namespace {

/// A propagator that prunes nothing, and only adds its ticket to a list whenever it is run. Its
/// copies, in the clones that a search makes, are silent.
template <class View, Gecode::PropCond Condition>
class Bell : public Gecode::UnaryPropagator<View, Condition> {
public:
    using Base = Gecode::UnaryPropagator<View, Condition>;

    Bell(Gecode::Space& home, View view, std::vector<std::size_t>& rung, std::size_t ticket)
        : Base(home, view), rung_(&rung), ticket_(ticket) {}
    Bell(Gecode::Space& home, Bell& other) : Base(home, other) {}

    Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Bell(home, *this); }

    Gecode::ExecStatus propagate(Gecode::Space& home,
                                 const Gecode::ModEventDelta& /*events*/) override {
        if (rung_ != nullptr)
            rung_->push_back(ticket_);
        return this->x0.assigned() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
    }

    std::size_t dispose(Gecode::Space& home) override {
        Base::dispose(home);
        return sizeof(*this);
    }

private:
    std::vector<std::size_t>* rung_ = nullptr;
    std::size_t ticket_ = 0;
};

/// Orders ground terms by what they say.
struct ByMeaning {
    static std::strong_ordering compare(const Term& a, const Term& b) {
        if (const auto order = std::pair{a.op, a.number} <=> std::pair{b.op, b.number};
            std::is_neq(order))
            return order;
        return std::lexicographical_compare_three_way(
            a.operands.begin(), a.operands.end(), b.operands.begin(), b.operands.end(), compare);
    }
    bool operator()(const Term& a, const Term& b) const { return std::is_lt(compare(a, b)); }
};

template <class Iterator>
Ranges rangesFrom(Iterator range) {
    Ranges ranges;
    for (; range(); ++range)
        ranges.emplace_back(range.min(), range.max());
    return ranges;
}

Term unknownTerm(std::int64_t position) {
    return {.op = Op::Unknown, .number = position};
}

/// Whether it only compares an unknown with a number, which propagation knows all about.
bool isPlain(const Term& atom) {
    return std::ranges::all_of(atom.operands, [](const Term& t) { return t.operands.empty(); }) &&
           std::ranges::count(atom.operands, Op::Unknown, &Term::op) <= 1;
}

} // namespace

struct Store::Inside {
    const Program& program;
    const Memory& memory;
    Budget& budget;

    std::optional<Stopwatch::Limit> searchLimit;
    const TimedSpace::MustStop mustStop = [this](int effort) {
        return budget.isOutOfTime(effort) ||
               (searchLimit && budget.stopwatch().hasPassed(*searchLimit, 0));
    };
    TimedSpace space{mustStop};
    StorePoster poster{space, budget};
    Differences differences{budget, [this](std::int64_t flag, bool truth) { fix(flag, truth); }};

    std::map<Slot, std::int64_t> unknowns;
    std::map<std::int64_t, Slot> slots;
    /// The truth of what has been told or asked word for word: a flag, or nothing if it was told.
    std::map<Term, std::optional<std::int64_t>, ByMeaning> atoms;
    std::deque<Wake> wakes;
    std::vector<std::size_t> rung;

    const Gecode::IntVar& number(std::int64_t unknown) const {
        return std::get<Gecode::IntVar>(poster[unknown]);
    }
    void fix(std::int64_t flag, bool truth) {
        rel(space, number(flag), Gecode::IRT_EQ, truth ? 1 : 0);
    }

    std::size_t ticketFor(Wake wake) {
        budget.hold(bytesFor(4));
        wakes.push_back(std::move(wake));
        return wakes.size() - 1;
    }
    template <Gecode::PropCond Condition, class View>
    void hang(View view, std::size_t ticket) {
        if (!space.failed())
            (void)new (space) Bell<View, Condition>(space, view, rung, ticket);
    }

    /// `condition`, with a flag for each atom that more than propagation may decide.
    Term withFlags(Term condition) {
        if (condition.op >= Op::And && condition.op <= Op::Implies) {
            for (Term& operand : condition.operands)
                operand = withFlags(std::move(operand));
            return condition;
        }
        if (isPlain(condition))
            return condition;
        const auto [atom, isNew] = atoms.try_emplace(condition);
        if (isNew) {
            atom->second = poster.addNumber({{0, 1}});
            channel(space, poster.truthOf(condition), number(*atom->second));
            if (const auto difference = differenceIn(condition))
                differences.ask(*difference, *atom->second);
        }
        return atom->second ? unknownTerm(*atom->second) : numberTerm(1);
    }
};

Store::Store(const Program& program, const Memory& memory, Budget& budget)
    : inside_(new Inside{program, memory, budget}) {}

Store::~Store() = default;

std::optional<std::int32_t> Store::valueOf(const Slot& slot) const {
    if (const auto kept = inside_->memory.values.find(slot); kept != inside_->memory.values.end())
        return kept->second.value;
    const auto unknown = inside_->unknowns.find(slot);
    if (unknown == inside_->unknowns.end())
        return traitsOf(slot, inside_->program).initial;
    const auto* number = std::get_if<Gecode::IntVar>(&inside_->poster[unknown->second]);
    return number && number->assigned() ? std::optional{number->val()} : std::nullopt;
}

Term Store::termFor(const Slot& slot) {
    if (const auto value = valueOf(slot))
        return numberTerm(*value);
    const Declaration& declaration = declarationOf(slot, inside_->program);
    auto entry = inside_->unknowns.find(slot);
    if (entry == inside_->unknowns.end()) {
        const auto kept = inside_->memory.members.find(slot);
        const std::int64_t unknown =
            !declaration.isSet ? inside_->poster.addNumber(declaration.domain)
            : kept == inside_->memory.members.end()
                ? inside_->poster.addSet({}, declaration.domain)
                : inside_->poster.addSet(kept->second.set, declaration.domain);
        entry = inside_->unknowns.emplace(slot, unknown).first;
        inside_->slots.emplace(unknown, slot);
    }
    const auto isAssigned = [](const auto& variable) { return variable.assigned(); };
    if (!std::visit(isAssigned, inside_->poster[entry->second]))
        return unknownTerm(entry->second);
    const Ranges value = extentOf(entry->second).possible;
    return declaration.isSet ? setTerm(value) : numberTerm(value.front().first);
}

Value Store::resolved(const Value& value) const {
    const Slot* slot = std::get_if<Slot>(&value);
    const auto number = slot ? valueOf(*slot) : std::nullopt;
    return number ? Value{*number} : value;
}

Values Store::resolved(Values values) const {
    for (Value& value : values)
        value = resolved(value);
    return values;
}

std::optional<Slot> Store::slotOf(std::int64_t unknown) const {
    const auto found = inside_->slots.find(unknown);
    return found == inside_->slots.end() ? std::nullopt : std::optional{found->second};
}

Extent Store::extentOf(std::int64_t unknown) const {
    if (const auto* set = std::get_if<Gecode::SetVar>(&inside_->poster[unknown]))
        return {rangesFrom(Gecode::SetVarLubRanges{*set}),
                rangesFrom(Gecode::SetVarGlbRanges{*set})};
    return {rangesFrom(Gecode::IntVarRanges{inside_->number(unknown)})};
}

const std::map<Slot, std::int64_t>& Store::unknowns() const {
    return inside_->unknowns;
}

Term Store::newFlag() {
    return unknownTerm(inside_->poster.addNumber({{0, 1}}));
}

void Store::raise(std::int64_t flag) {
    inside_->fix(flag, true);
}

void Store::tell(const Term& constraint) {
    if (constraint.op == Op::And) {
        for (const Term& part : constraint.operands)
            tell(part);
        return;
    }
    if (!isPlain(constraint)) {
        if (const auto flag = inside_->atoms[constraint])
            raise(*flag);
        if (const auto difference = differenceIn(constraint);
            difference && !inside_->differences.tell(*difference))
            inside_->space.fail();
    }
    inside_->poster.require(constraint);
}

bool Store::settle() {
    while (inside_->space.status() != Gecode::SS_FAILED) {
        if (inside_->rung.empty())
            return true;
        // The order of the waits, and not Gecode's, decides who goes first.
        std::vector<std::size_t> tickets = std::exchange(inside_->rung, {});
        std::ranges::sort(tickets);
        for (const std::size_t ticket : tickets)
            inside_->wakes[ticket]();
    }
    inside_->budget.work(0); // A space that was stopped has failed too.
    return false;
}

void Store::whenEntailed(const Term& constraint, Wake wake) {
    const Gecode::IntVar truth = inside_->poster.numberFor(inside_->withFlags(constraint));
    const std::size_t ticket = inside_->ticketFor([truth, wake = std::move(wake)] {
        if (truth.val() == 1)
            wake();
    });
    inside_->hang<Gecode::Int::PC_INT_VAL>(Gecode::Int::IntView{truth}, ticket);
}

void Store::whenKnown(std::span<const std::int64_t> unknowns, Wake wake) {
    const std::size_t ticket = inside_->ticketFor([wake = std::move(wake)]() mutable {
        if (wake)
            std::exchange(wake, nullptr)();
    });
    for (const std::int64_t unknown : unknowns) {
        if (const auto* set = std::get_if<Gecode::SetVar>(&inside_->poster[unknown]))
            inside_->hang<Gecode::Set::PC_SET_VAL>(Gecode::Set::SetView{*set}, ticket);
        else
            inside_->hang<Gecode::Int::PC_INT_VAL>(Gecode::Int::IntView{inside_->number(unknown)},
                                                   ticket);
    }
}

void Store::whenGrown(const Term& set, std::function<void(const Ranges&)> wake) {
    const Gecode::SetVar variable = inside_->poster.setFor(set);
    const std::size_t ticket = inside_->ticketFor([variable, wake = std::move(wake)] {
        wake(rangesFrom(Gecode::SetVarGlbRanges{variable}));
    });
    inside_->hang<Gecode::Set::PC_SET_CGLB>(Gecode::Set::SetView{variable}, ticket);
    inside_->rung.push_back(ticket);
}

Store::Found Store::search(std::span<const Term> targets, SearchOrder order, std::uint64_t seed,
                           Time limit) {
    Gecode::IntVarArgs variables;
    for (const Term& target : targets)
        variables << inside_->poster.numberFor(target);
    if (!settle())
        return {};
    inside_->searchLimit = inside_->budget.stopwatch().limitIn(limit);
    Found found{inside_->space.search(variables, order, seed, std::nullopt)};
    found.hasTimedOut = std::exchange(inside_->searchLimit, std::nullopt)->wasFoundPassed();
    inside_->budget.work(0);
    return found;
}

} // namespace fermata::agents
