#pragma once

#include "engine/core/cues/cue_tracker.h"
#include "engine/core/running/process_scheduler.h"

namespace fermata {

/// Performs the contents of looping textures again and again. A pass reuses its region of the net,
/// and starts at the very time that the last one ended, so loops neither grow nor drift.
class LoopPlayer {
public:
    LoopPlayer(PerformanceState& state, CueTracker& cues, ProcessScheduler& processes)
        : state_(state), cues_(cues), processes_(processes) {}

    /// Takes note of a start or an end that has been performed.
    void pointHasPlayed(Point point);
    void momentHasFired(MomentIndex moment);

    /// Starts a pass of each loop that is between two, and tells whether there were any.
    bool startPasses();

    /// Whether a loop is running or about to.
    bool isAnyPlaying() const;

    /// Something has happened that may make the next passes differ from the last.
    void disturb() {
        undisturbedPasses_.clear();
        processes_.disturb();
    }
    /// Whether nothing is left to happen without an input but loops repeating themselves, and
    /// endless processes.
    bool areAllThatIsLeft() const;

private:
    const Region& regionOf(ObjectIndex loop) const;
    void startPass(ObjectIndex loop);

    PerformanceState& state_;
    CueTracker& cues_;
    ProcessScheduler& processes_;
    /// The loops whose next pass starts in the present instant.
    std::vector<ObjectIndex> between_;
    /// How many passes each loop has ended since the last disturbance.
    std::map<ObjectIndex, int> undisturbedPasses_;
};

} // namespace fermata
