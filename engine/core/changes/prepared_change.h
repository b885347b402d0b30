#pragma once

#include "engine/core/changes/change.h"
#include "engine/core/instants/sequencer.h"

namespace fermata {

/// A changed score with the tokens of a performance already in its net, so that the timing thread
/// has little left to do. It is made on any thread, from the progress at some instant. The music
/// goes on meanwhile, and `catchUp` then adds what has been played since.
class PreparedChange {
public:
    /// `state` is made from `progress`, and `change` fits it. `triggers` is from
    /// `TriggerIndex::share`.
    PreparedChange(PerformanceState state, Progress progress, Change change,
                   std::shared_ptr<const TriggerList> triggers);
    PreparedChange(const PreparedChange&) = delete;
    PreparedChange& operator=(const PreparedChange&) = delete;

    /// Adds what `running` has played since. It fails, and this is of no more use, if the change
    /// moves or removes any of that, or can no longer keep its hard constraints.
    [[nodiscard]] bool catchUp(Sequencer& sequencer, const PerformanceState& running);
    /// Straight after `catchUp`, has the performance go on with the changed score just as
    /// `Sequencer::adopt` would. This then holds what it has replaced, for another thread to free.
    void swapInto(Sequencer& sequencer) { sequencer.swapScore(state_, indices_, triggers_); }

private:
    void findAlteredPoints(const CompiledScore& former);
    /// Copies the times of an object that has moved on, and lists the moments that this concerns.
    bool copyTimes(ObjectIndex former, const PlayedTimes& times, std::set<MomentIndex>& moments);
    std::optional<ScoreTime> timeOf(MomentIndex moment) const;
    bool fitsAt(MomentIndex moment, ScoreTime time);
    bool fire(MomentIndex moment);

    Progress progress_;
    std::shared_ptr<const TriggerList> knownTriggers_;
    /// For each object of the former page, its new index unless it is removed.
    std::vector<std::optional<ObjectIndex>> indices_;
    PerformanceState state_;
    TriggerIndex triggers_;
    /// For each point of the former page, whether the change is void once it has been played.
    std::vector<bool> isAltered_;
    /// The unfired moments that have a deadline.
    std::vector<MomentIndex> limited_;
    /// Loops that have started or ended, or begun another pass, since.
    std::vector<ObjectIndex> loopsToMark_;
    /// Unfired moments that something played in the present instant is tied to.
    std::set<MomentIndex> overdue_;
};

} // namespace fermata
