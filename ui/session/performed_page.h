#pragma once

#include "engine/options.h"
#include "model/commands/cue_windows.h"
#include "petri/net.h"
#include "ui/session/progress.h"

namespace fermata::ui {

/// A page as it is being performed. What has happened is at its real time, and the rest is where it
/// will be if every cue now comes as soon as it is due. Times are on the score's clock.
class PerformedPage {
public:
    PerformedPage(std::shared_ptr<const Score> written, const PerformanceOptions& options);

    /// Takes in the starts and ends so far, of a performance that set out from `from`.
    void readProgress(const Progress& progress, Millis from);
    /// Returns whether any date has changed. While a cue is late, a large page slides in steps.
    bool advanceTo(Millis now);

    /// The objects of the written score, in the same order. Inside a loop they keep their places.
    const std::shared_ptr<const Score>& score() const { return performed_; }
    const Net& net() const { return net_; }
    /// Inside a loop: in the present pass.
    bool hasFired(MomentIndex moment) const { return fired_[moment].has_value(); }
    /// The ids of the objects that cannot start until an event has fired.
    std::vector<std::string> objectsAfter(ObjectIndex event) const;
    /// The expected window of an event. Nothing if it has fired, does not wait, or is in a loop.
    std::optional<CueWindow> windowOf(ObjectIndex event) const;

private:
    void forgetEarlierPasses(const Region& region);
    CueWindow boundsOf(MomentIndex moment) const;
    Millis expectedTime(MomentIndex moment, Millis now) const;
    void writeDates();

    std::shared_ptr<const Score> written_;
    std::shared_ptr<const Score> performed_;
    Net net_;
    std::vector<std::optional<Millis>> fired_;
    /// For each moment outside loops, its real or expected time.
    std::vector<Millis> times_;
    /// No date changes until then: no moment is late, or a large page waits for its next step.
    Millis validUntil_ = Millis::min();
};

} // namespace fermata::ui
