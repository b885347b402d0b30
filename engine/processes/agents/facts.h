#pragma once

#include "engine/processes/agents/store.h"

namespace fermata::agents {

/// A fact with some arguments left open.
struct Pattern {
    std::size_t predicate = 0;
    std::vector<std::optional<Value>> arguments;
};

/// The facts of one time unit, and the callbacks that wait for them. A fact or a pattern that holds
/// a variable comes in a second time, with the value, once the store has one.
class Facts {
public:
    /// The callback must not call `tell` or `watch`.
    using Found = std::function<void(const Values&)>;

    Facts(const Memory& memory, Store& store, Budget& budget)
        : lasting_(memory.facts), store_(store), budget_(budget) {}

    /// Tells whether it is new.
    bool tell(Fact fact);
    bool has(const Pattern& pattern) const;
    /// Calls `found` with the arguments of each fact that fits, now or later.
    void watch(Pattern pattern, Found found);

    /// The facts of this unit that are not already in `Memory`.
    const std::set<Fact>& told() const { return told_; }

private:
    struct Watcher {
        Pattern pattern;
        Found found;
    };

    /// Stops, and returns true, when `visit` does.
    bool anyFits(const Pattern& pattern, const std::function<bool(const Values&)>& visit) const;
    void whenMoreIsKnown(const Values& values, Store::Callback callback);

    const std::set<Fact>& lasting_;
    Store& store_;
    Budget& budget_;
    std::set<Fact> told_;
    /// By the arguments before the first open one.
    std::multimap<Fact, Watcher> watchers_;
};

} // namespace fermata::agents
