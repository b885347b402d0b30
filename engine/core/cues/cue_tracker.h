#pragma once

#include "engine/core/cues/trigger_index.h"
#include "engine/core/state/object_finder.h"
#include "engine/core/trace/trace_writer.h"
#include "engine/status.h"

namespace fermata {

/// The one reason for ignoring an input that leaves a mark: it ends the grace, and starts the
/// guard.
inline constexpr std::string_view takenAsLate = "taken as the late press for a cue that timed out";

/// Looks after the interactive moments: arms them, takes their triggers and times them out. It only
/// releases a cue in the marking; the next round fires it.
class CueTracker {
public:
    CueTracker(PerformanceState& state, TraceWriter& writer)
        : state_(state), writer_(writer), triggers_(state) {}

    /// These two tell whether there were any.
    bool armReady();
    bool timeOutExpired();

    /// Gives an input to the cue that it is meant for, or reports why it is ignored.
    void hear(const Input& input);
    /// Whether an input is the trigger of some cue, and whether it would find that cue armed.
    bool isTrigger(const Input& input) { return !triggers_.entriesFiredBy(input).empty(); }
    bool findsArmed(const Input& input) const;
    /// Whether hearing it would change anything.
    bool wouldHeed(const Input& input);
    /// Triggers one event, as a click on it does. `request` is what the trace shows if it is
    /// ignored. Undo GO takes back only what the performer fired, and not what agents did.
    void fireByHand(std::string_view eventId, const Message& request, bool isByPerformer);

    /// The event that the performer gave last and has not taken back, if it is still so in the
    /// present pass of its loops.
    std::optional<ObjectIndex> lastGiven() const;
    /// Its id, or nothing.
    std::string undoable() const;
    void forgetLastGiven() { given_.pop_back(); }

    void cueHasFired(MomentIndex cue);
    /// Releases the trigger that was waiting for the end of this pass, if there is one.
    void passHasEnded();
    /// The cues inside a loop listen again, or no more.
    void passHasStarted(ObjectIndex loop);
    void loopHasEnded(ObjectIndex loop);
    /// Follows a change of score, once the state and `triggers` have.
    void followChange();

    /// The armed cues and the next few to come, in page order.
    std::vector<CueStatus> status() const;
    /// The events that wait for nothing but their triggers.
    std::vector<ObjectIndex> waitingEvents() const;

    TriggerIndex& triggers() { return triggers_; }
    const TriggerIndex& triggers() const { return triggers_; }

private:
    using Phase = Marking::Phase;

    ObjectState::Pass& stateOf(ObjectIndex event) const { return state_.objects[event].pass; }
    bool isAnswered(MomentIndex cue) const;
    bool listens(MomentIndex cue) const;
    bool isLit(ObjectIndex event) const;

    /// Returns why it is ignored, if it is.
    std::optional<std::string> deliver(MomentIndex cue, std::vector<ObjectIndex> events);
    void noteGiven(ObjectIndex event);
    void accept(MomentIndex cue, std::span<const ObjectIndex> events);
    void releaseAfterPass(MomentIndex cue);
    void guard(MomentIndex cue);

    PerformanceState& state_;
    TraceWriter& writer_;
    TriggerIndex triggers_;
    /// Triggered cues that end a loop with `finish_pass`.
    std::vector<MomentIndex> finishing_;
    /// The ids of the latest events that the performer gave, oldest first.
    std::vector<std::string> given_;
    mutable ObjectFinder finder_;
};

} // namespace fermata
