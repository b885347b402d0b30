#pragma once

#include "engine/processes/agents/budget.h"
#include "engine/processes/agents/memory.h"

namespace fermata::agents {

/// What a store knows of one variable. A number is among `possible`. A set holds all of `certain`,
/// and nothing outside `possible`.
struct Extent {
    Ranges possible;
    Ranges certain;
};

/// The constraints of one time unit: a Gecode space. It takes ground terms, whose unknowns it has
/// handed out itself. A variable enters the space when it is first used, and one that `Memory`
/// has a value for never does. Nothing is polled: a propagator runs each callback.
class Store {
public:
    using Callback = std::function<void()>;

    Store(const Program& program, const Memory& memory, Budget& budget);
    ~Store();

    /// Its value, if that is known by now, and otherwise an unknown.
    Term termFor(const Slot& slot);
    std::optional<std::int32_t> valueOf(const Slot& slot) const;
    /// The same, with a number for each variable that has one.
    Value resolved(const Value& value) const;
    Values resolved(Values values) const;
    /// Nothing for a flag.
    std::optional<Slot> slotOf(std::int64_t unknown) const;
    Extent extentOf(std::int64_t unknown) const;
    /// The variables in the space, with their unknowns.
    const std::map<Slot, std::int64_t>& unknowns() const;

    /// An unknown that is true once it is raised.
    Term newFlag();
    void raise(std::int64_t flag);

    void tell(const Term& constraint);
    /// Propagates, and runs the callbacks whose condition is met. Tells whether the store is
    /// consistent.
    bool settle();

    void whenEntailed(const Term& constraint, Callback callback);
    /// Wakes once, when any of them has a value.
    void whenKnown(std::span<const std::int64_t> unknowns, Callback callback);
    /// Wakes with all that is certain to be in the set, whenever that may have grown.
    void whenGrown(const Term& set, std::function<void(const Ranges&)> callback);

    struct Found {
        std::optional<std::vector<int>> values;
        bool hasTimedOut = false;
    };
    /// Values for `targets` that propagation accepts together. The store stays as it is.
    Found search(std::span<const Term> targets, SearchOrder order, std::uint64_t seed, Time limit);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace fermata::agents
