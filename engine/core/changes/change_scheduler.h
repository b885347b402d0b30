#pragma once

#include "engine/core/changes/change_precompiler.h"
#include "engine/core/changes/revisions.h"

#include <deque>

namespace fermata {

/// Up to this size, a change takes less time than a message may be late.
inline constexpr std::size_t mostObjectsOfASmallScore = 200;

inline constexpr std::string_view pieceHasEnded = "the piece has ended";

/// Changes the score while it plays: for its reactions, for its processes, and for edits that come
/// as inputs. Changes are made one at a time and in order, each with one `change` or `refused`
/// line.
///
/// In a simulation a change takes no time. Live, it is a job: it is worked out as of the instant
/// that asked for it, and swapped in when the job's outcome comes as an input. If the music has
/// overtaken it by then, it is worked out again. A replay finds those outcomes in the take.
class ChangeScheduler final : public InstantStepper::Editor {
public:
    ChangeScheduler(InstantStepper& stepper, PerformanceOptions options, Revisions revisions);

    /// Until this is called, every change is made at once.
    void use(JobDispatcher& jobs) { jobs_ = &jobs; }

    bool runReaction(std::size_t position, const Reaction& reaction) override;
    void reactionsHaveRun(std::span<const std::size_t> spent, bool hasChanged) override;
    bool grantRequests() override;

    // These two tell whether the score has changed.
    /// Takes a `/fermata/edit`.
    bool edit(const Message& message);
    /// Swaps in the change whose job has ended, if one has, and goes on to the next.
    bool followJob();

    /// Refuses the changes that have not been made, for this reason.
    void cancel(std::string_view reason);
    /// Whether a change that is still to be made would outlast a jump.
    bool isRevising() const;
    bool isLarge() const;

    /// Goes on with the same score under other options.
    void setOptions(PerformanceOptions options);
    /// Whether a change has been asked for and not yet made.
    bool isBusy() const { return !queue_.empty(); }
    /// Gets ready for the cues that happened at `since` or later to be taken back. A change of
    /// score compiles those that have happened as plain moments.
    void prepareToUndo(ScoreTime since);
    /// Stops keeping the score as each reaction leaves it, which only a jump needs.
    void forgoJumps() { mayJump_ = false; }
    const Revisions& revisions() const { return revisions_; }

private:
    bool request(ChangeRequest request);
    /// Works through the queue, until a change has to wait for its job.
    bool proceed();
    /// Tells whether the first of the queue changed the score, or nothing if it now has a job.
    std::optional<bool> attempt();
    bool isWorthAJob(const ChangeRequest& request) const;
    bool makeAtOnce(const ChangeRequest& request);
    /// Gives nothing if the music has overtaken the job.
    std::optional<bool> swapIn(std::shared_ptr<ChangeJob> job);
    void noteChange(std::vector<Edit> edits);
    void recompile(const std::function<bool(ObjectIndex)>& hasHappened);
    void forgetFormerScore();
    void refuse(std::string reason);
    void finishFirst();
    std::vector<std::size_t> queuedReactions() const;
    void noteSpentReactions();
    void dispose(std::shared_ptr<const void> unwanted) const;

    InstantStepper& stepper_;
    PerformanceState& state_ = stepper_.state;
    PerformanceOptions options_;
    Revisions revisions_;
    bool mayJump_ = true;
    JobDispatcher* jobs_ = nullptr;
    std::optional<ChangePrecompiler> precompiler_;

    std::deque<ChangeRequest> queue_;
    /// That of the first of the queue, and how many it has had.
    std::shared_ptr<ChangeJob> job_;
    int jobsTried_ = 0;
    /// The reactions that `revisions_` has yet to be told of, and their written date.
    std::vector<std::size_t> spent_;
    std::optional<ScoreTime> spentAt_;
    /// The events that processes fire once their edits have been made or refused.
    std::vector<std::string> toFire_;
};

} // namespace fermata
