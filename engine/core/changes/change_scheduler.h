#pragma once

#include "engine/core/changes/change_precompiler.h"
#include "engine/core/changes/reaction_predictor.h"
#include "engine/core/changes/revisions.h"
#include "engine/core/instants/instant_stepper.h"
#include "engine/options.h"

namespace fermata {

/// Changes the score while it plays: for its own reactions, for its processes, and for edits that
/// come as inputs.
class ChangeScheduler final : public InstantStepper::Editor {
public:
    ChangeScheduler(InstantStepper& stepper, PerformanceOptions options, Revisions revisions);

    bool runReaction(std::size_t position, const Reaction& reaction) override;
    void reactionsHaveRun(std::size_t count, bool hasChanged) override;
    bool grantRequests() override;
    /// Applies the edits of a `/fermata/edit` as one. Tells whether the score has changed.
    bool edit(const Message& message);

    /// Goes on with the same score under other options.
    void setOptions(PerformanceOptions options);
    const Revisions& revisions() const { return revisions_; }

private:
    bool change(const std::string& id, std::span<const Edit> edits);
    void grantEdits(const Request& request);
    /// Has the changes that are likely to come next prepared meanwhile.
    void lookAhead();
    bool carryOut(const std::string& id, std::span<const Edit> edits, ChangeOutcome outcome);
    void adopt(Change change);

    InstantStepper& stepper_;
    PerformanceState& state_ = stepper_.state;
    PerformanceOptions options_;
    Revisions revisions_;
    std::optional<ScoreTime> reactionDate_;
    std::optional<ReactionPredictor> predictor_;
    ChangePrecompiler precompiler_;
};

} // namespace fermata
