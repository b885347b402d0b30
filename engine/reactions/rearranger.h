#pragma once

#include "engine/machine/sequencer.h"
#include "engine/options.h"
#include "engine/reactions/foresight.h"
#include "engine/reactions/lookout.h"
#include "engine/reactions/reactor.h"

namespace fermata {

/// Changes the piece while it plays: for its own reactions, and for edits that come as inputs.
class Rearranger {
public:
    Rearranger(Situation& situation, Sequencer& sequencer, Outlet& outlet,
               PerformanceOptions options);

    /// Tells whether the input concerned a signal.
    bool hear(const Input& input) { return reactor_.signals.hear(input); }

    /// Runs each reaction whose time has come, in file order. Tells whether the piece changed.
    bool react();

    /// Applies edits as one transaction, and writes one `change` or `refused` line under `id`.
    bool change(const std::string& id, std::span<const Edit> edits);

    /// Positions in the score's list of the reactions that have not had their one chance.
    const std::vector<std::size_t>& pending() const { return reactor_.pending; }

    /// Fails on a division by zero or an overflow.
    Result<bool> holds(const Term& condition) { return reactor_.conditions.holds(condition); }

    std::int64_t answer(const Term& question) { return reactor_.conditions.answer(question); }

    /// Goes on with the same score under other options.
    void recast(PerformanceOptions options);

private:
    ChangeOutcome outcomeOf(std::size_t reaction);
    /// Has the changes that are likely to come next prepared meanwhile.
    void lookAhead();
    bool carryOut(const std::string& id, std::span<const Edit> edits, ChangeOutcome outcome);
    void adopt(Change change);

    Situation& situation_;
    Sequencer& sequencer_;
    Outlet& outlet_;
    PerformanceOptions options_;
    Reactor reactor_{situation_, outlet_};
    std::optional<Lookout> lookout_;
    std::unique_ptr<Foresight> foresight_;
};

} // namespace fermata
