#include "engine/processes/agents/store.h"

#include "engine/processes/agents/differences.h"
#include "engine/processes/agents/store_poster.h"
#include "model/expressions/grounder.h"

#include <deque>

namespace fermata::agents {
namespace {

/// A propagator that prunes nothing, and only adds the number of its callback to a list whenever it
/// is run. Its copies, in the clones that a search makes, are silent.
template <class View, Gecode::PropCond Condition>
class Notifier : public Gecode::UnaryPropagator<View, Condition> {
public:
    using Base = Gecode::UnaryPropagator<View, Condition>;

    Notifier(Gecode::Space& home, View view, std::vector<std::size_t>& notified,
             std::size_t callbackId)
        : Base(home, view), notified_(&notified), callbackId_(callbackId) {}
    Notifier(Gecode::Space& home, Notifier& other) : Base(home, other) {}

    Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Notifier(home, *this); }

    Gecode::ExecStatus propagate(Gecode::Space& home,
                                 const Gecode::ModEventDelta& /*events*/) override {
        if (notified_ != nullptr)
            notified_->push_back(callbackId_);
        return this->x0.assigned() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
    }

    std::size_t dispose(Gecode::Space& home) override {
        Base::dispose(home);
        return sizeof(*this);
    }

private:
    std::vector<std::size_t>* notified_ = nullptr;
    std::size_t callbackId_ = 0;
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

struct Store::Parts {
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
    /// The atoms seen so far, so that asking for one that was told succeeds at once. One that was
    /// asked first has a flag for its truth.
    std::map<Term, std::optional<std::int64_t>, ByMeaning> atoms;
    std::deque<Callback> callbacks;
    std::vector<std::size_t> notified;

    const Gecode::IntVar& number(std::int64_t unknown) const {
        return std::get<Gecode::IntVar>(poster[unknown]);
    }
    void fix(std::int64_t flag, bool truth) {
        rel(space, number(flag), Gecode::IRT_EQ, truth ? 1 : 0);
    }

    std::size_t addCallback(Callback callback) {
        budget.hold(bytesFor(4));
        callbacks.push_back(std::move(callback));
        return callbacks.size() - 1;
    }
    template <Gecode::PropCond Condition, class View>
    void notifyOn(View view, std::size_t callbackId) {
        if (!space.failed())
            (void)new (space) Notifier<View, Condition>(space, view, notified, callbackId);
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
    : parts_(new Parts{program, memory, budget}) {}

Store::~Store() = default;

std::optional<std::int32_t> Store::valueOf(const Slot& slot) const {
    if (const auto kept = parts_->memory.values.find(slot); kept != parts_->memory.values.end())
        return kept->second.value;
    const auto unknown = parts_->unknowns.find(slot);
    if (unknown == parts_->unknowns.end())
        return traitsOf(slot, parts_->program).initial;
    const auto* number = std::get_if<Gecode::IntVar>(&parts_->poster[unknown->second]);
    return number && number->assigned() ? std::optional{number->val()} : std::nullopt;
}

Term Store::termFor(const Slot& slot) {
    if (const auto value = valueOf(slot))
        return numberTerm(*value);
    const Declaration& declaration = declarationOf(slot, parts_->program);
    auto entry = parts_->unknowns.find(slot);
    if (entry == parts_->unknowns.end()) {
        const auto kept = parts_->memory.members.find(slot);
        const std::int64_t unknown =
            !declaration.isSet ? parts_->poster.addNumber(declaration.domain)
            : kept == parts_->memory.members.end()
                ? parts_->poster.addSet({}, declaration.domain)
                : parts_->poster.addSet(kept->second.set, declaration.domain);
        entry = parts_->unknowns.emplace(slot, unknown).first;
        parts_->slots.emplace(unknown, slot);
    }
    const auto isAssigned = [](const auto& variable) { return variable.assigned(); };
    if (!std::visit(isAssigned, parts_->poster[entry->second]))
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
    const auto found = parts_->slots.find(unknown);
    return found == parts_->slots.end() ? std::nullopt : std::optional{found->second};
}

Extent Store::extentOf(std::int64_t unknown) const {
    if (const auto* set = std::get_if<Gecode::SetVar>(&parts_->poster[unknown]))
        return {rangesFrom(Gecode::SetVarLubRanges{*set}),
                rangesFrom(Gecode::SetVarGlbRanges{*set})};
    return {rangesFrom(Gecode::IntVarRanges{parts_->number(unknown)})};
}

const std::map<Slot, std::int64_t>& Store::unknowns() const {
    return parts_->unknowns;
}

Term Store::newFlag() {
    return unknownTerm(parts_->poster.addNumber({{0, 1}}));
}

void Store::raise(std::int64_t flag) {
    parts_->fix(flag, true);
}

void Store::tell(const Term& constraint) {
    if (constraint.op == Op::And) {
        for (const Term& part : constraint.operands)
            tell(part);
        return;
    }
    if (!isPlain(constraint)) {
        if (const auto flag = parts_->atoms[constraint])
            raise(*flag);
        if (const auto difference = differenceIn(constraint);
            difference && !parts_->differences.tell(*difference))
            parts_->space.fail();
    }
    parts_->poster.require(constraint);
}

bool Store::settle() {
    while (parts_->space.status() != Gecode::SS_FAILED) {
        if (parts_->notified.empty())
            return true;
        // Callbacks run in the order in which they were registered, whatever Gecode's order.
        std::vector<std::size_t> callbackIds = std::exchange(parts_->notified, {});
        std::ranges::sort(callbackIds);
        for (const std::size_t callbackId : callbackIds)
            parts_->callbacks[callbackId]();
    }
    parts_->budget.work(0); // A space that was stopped has failed too.
    return false;
}

void Store::whenEntailed(const Term& constraint, Callback callback) {
    const Gecode::IntVar truth = parts_->poster.numberFor(parts_->withFlags(constraint));
    const std::size_t callbackId = parts_->addCallback([truth, callback = std::move(callback)] {
        if (truth.val() == 1)
            callback();
    });
    parts_->notifyOn<Gecode::Int::PC_INT_VAL>(Gecode::Int::IntView{truth}, callbackId);
}

void Store::whenKnown(std::span<const std::int64_t> unknowns, Callback callback) {
    const std::size_t callbackId = parts_->addCallback([callback = std::move(callback)]() mutable {
        if (callback)
            std::exchange(callback, nullptr)();
    });
    for (const std::int64_t unknown : unknowns) {
        if (const auto* set = std::get_if<Gecode::SetVar>(&parts_->poster[unknown]))
            parts_->notifyOn<Gecode::Set::PC_SET_VAL>(Gecode::Set::SetView{*set}, callbackId);
        else
            parts_->notifyOn<Gecode::Int::PC_INT_VAL>(Gecode::Int::IntView{parts_->number(unknown)},
                                                      callbackId);
    }
}

void Store::whenGrown(const Term& set, std::function<void(const Ranges&)> callback) {
    const Gecode::SetVar variable = parts_->poster.setFor(set);
    const std::size_t callbackId = parts_->addCallback([variable, callback = std::move(callback)] {
        callback(rangesFrom(Gecode::SetVarGlbRanges{variable}));
    });
    parts_->notifyOn<Gecode::Set::PC_SET_CGLB>(Gecode::Set::SetView{variable}, callbackId);
    parts_->notified.push_back(callbackId);
}

Store::Found Store::search(std::span<const Term> targets, SearchOrder order, std::uint64_t seed,
                           Time limit) {
    Gecode::IntVarArgs variables;
    for (const Term& target : targets)
        variables << parts_->poster.numberFor(target);
    if (!settle())
        return {};
    parts_->searchLimit = parts_->budget.stopwatch().limitIn(limit);
    Found found{parts_->space.search(variables, order, seed, std::nullopt)};
    found.hasTimedOut = std::exchange(parts_->searchLimit, std::nullopt)->wasFoundPassed();
    parts_->budget.work(0);
    return found;
}

} // namespace fermata::agents
