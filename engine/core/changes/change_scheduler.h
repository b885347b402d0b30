#pragma once

#include "engine/core/changes/change_precompiler.h"
#include "engine/core/changes/reaction_predictor.h"
#include "engine/core/instants/reaction_runner.h"
#include "engine/core/instants/sequencer.h"
#include "engine/options.h"

namespace fermata {

/// Changes the piece while it plays: for its own reactions, and for edits that come as inputs.
class ChangeScheduler {
public:
    ChangeScheduler(PerformanceState& state, Sequencer& sequencer, TraceWriter& writer,
                    PerformanceOptions options);

    /// Tells whether the input concerned a signal.
    bool hear(const Input& input) { return reactions_.signals.hear(input); }

    /// Runs each reaction whose time has come, in file order. Tells whether the piece changed.
    bool react();

    /// Applies edits as one transaction, and writes one `change` or `refused` line under `id`.
    bool change(const std::string& id, std::span<const Edit> edits);

    /// Positions in the score's list of the reactions that have not had their one chance.
    const std::vector<std::size_t>& pending() const { return reactions_.pending; }

    /// Fails on a division by zero or an overflow.
    Result<bool> holds(const Term& condition) { return reactions_.conditions.holds(condition); }

    std::int64_t answer(const Term& question) { return reactions_.conditions.answer(question); }

    /// Goes on with the same score under other options.
    void recast(PerformanceOptions options);

private:
    ChangeOutcome outcomeOf(std::size_t reaction);
    /// Has the changes that are likely to come next prepared meanwhile.
    void lookAhead();
    bool carryOut(const std::string& id, std::span<const Edit> edits, ChangeOutcome outcome);
    void adopt(Change change);

    PerformanceState& state_;
    Sequencer& sequencer_;
    TraceWriter& writer_;
    PerformanceOptions options_;
    ReactionRunner reactions_{state_, writer_};
    std::optional<ReactionPredictor> predictor_;
    std::unique_ptr<ChangePrecompiler> precompiler_;
};

} // namespace fermata
