#pragma once

#include "engine/core/gecode/timed_space.h"
#include "engine/processes/agents/budget.h"

#include <gecode/set.hh>

namespace fermata::agents {

/// Holds the unknowns of a store, and adds finite sets to what can be posted.
class StorePoster : public TimedPoster {
public:
    using Unknown = std::variant<Gecode::IntVar, Gecode::SetVar>;

    StorePoster(TimedSpace& space, Budget& budget) : TimedPoster(space), budget_(budget) {}

    /// These two return the new unknown's position.
    std::int64_t addNumber(const Ranges& domain);
    std::int64_t addSet(const Ranges& certain, const Ranges& possible);
    const Unknown& operator[](std::int64_t position) const {
        return unknowns_[static_cast<std::size_t>(position)];
    }

    Gecode::IntVar numberFor(const Term& term);
    Gecode::SetVar setFor(const Term& term);

private:
    Gecode::IntVar ask(const Term& term, const Gecode::BoolVar& isNeeded) override;
    void noteMade(const Gecode::IntVar& variable) override;
    void giveUp() override { budget_.work(0); }

    std::int64_t add(const Unknown& unknown);
    Gecode::SetVar anySet();
    Gecode::SetVar writtenSet(const Term& term);

    Budget& budget_;
    std::vector<Unknown> unknowns_;
};

} // namespace fermata::agents
