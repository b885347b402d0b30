#pragma once

#include "engine/core/cues/trigger_list.h"
#include "engine/core/inputs/input.h"
#include "engine/core/state/performance_state.h"

#include <deque>

namespace fermata {

/// Knows which unfired cues listen for which triggers, and so which cue an input is meant for.
class TriggerIndex {
public:
    /// A cue's place in the page order: its written date, its first object in the file, its moment.
    using CueOrder = std::tuple<Millis, ObjectIndex, MomentIndex>;

    /// The state of one trigger, however many events share it.
    struct Entry {
        std::set<CueOrder> listeners;
        /// It is ignored before this time.
        Time guardedUntil{};
        /// Up to this time, it is the late press for a cue that timed out.
        std::optional<Time> lateUntil;
    };

    /// `known` is from `share`, if this is to replace another index.
    explicit TriggerIndex(const PerformanceState& state,
                          std::shared_ptr<const TriggerList> known = {});

    /// Follows a change of score. Guards and graces go on.
    void followChange();
    /// The same, given an index of the changed score. What is replaced is left in `changed`.
    void swapScore(TriggerIndex& changed);
    /// The triggers so far, for any thread to read. It is the same list until there is a new one.
    std::shared_ptr<const TriggerList> share();

    /// Has a cue listen for its triggers, or no longer.
    void connect(MomentIndex cue);
    void disconnect(MomentIndex cue);
    /// Does whichever of those the state calls for.
    void update(MomentIndex moment);

    /// The entries of a cue's own triggers, and that of GO.
    std::vector<Entry*> entriesOf(MomentIndex cue);
    std::vector<Entry*> entriesFiredBy(const Input& input);
    /// Whether a message fits some trigger, even if it is a pedal's release or bounce.
    bool concerns(const Message& message) const;
    /// The cue that an input goes to: the earliest written of those that listen for it, and among
    /// those of one date, an armed one before the first in the file.
    std::optional<MomentIndex> addressee(const Input& input) const;

    /// GO's comes first. An entry keeps its position for good.
    std::deque<Entry>& entries() { return entries_; }
    /// Every unfired cue, in page order.
    const std::set<CueOrder>& queue() const { return entries_.front().listeners; }

private:
    Entry& entryFor(const Trigger& trigger);
    CueOrder orderOf(MomentIndex cue) const;
    bool isToCome(MomentIndex cue) const;

    const PerformanceState& state_;
    std::shared_ptr<const TriggerList> triggers_;
    /// The same list for as long as it has not been shared, and so may be added to.
    std::shared_ptr<TriggerList> unshared_;
    /// One for each trigger.
    std::deque<Entry> entries_;
    /// For each event of the present score, once it has been looked up.
    std::vector<Entry*> entryOf_;
};

} // namespace fermata
