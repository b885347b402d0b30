#pragma once

#include "engine/oracle/repertoire.h"
#include "engine/processes/playing_run.h"

namespace fermata {

/// Teaches its oracle the notes that it hears, and walks through it.
class ImproviserRun : public PlayingRun {
public:
    /// `process` belongs to `content`, which this keeps alive.
    ImproviserRun(Seat seat, Shared<Content> content, const ImproviserProcess& process);

    bool isEndless() const override { return beat_.has_value(); }
    void show(Glimpse& glimpse) const override;

private:
    void listen(Time now, const Input& input) override;
    std::optional<Time> think(Time now) override;
    void retire() override { beat_.reset(); }
    void turnKnobs(const Message& message);
    void playSlice(Time now);

    Shared<Content> content_;
    const ImproviserProcess& process_;
    Repertoire& repertoire_;
    Chance chance_;
    decltype(ImproviserProcess::settings) settings_;
    /// `/ID/NAME`, for each setting.
    std::array<Message, ImproviserProcess::knobs.size()> addresses_;
    /// The intensities that it has chosen, as they were learned.
    Dynamics own_;
    std::optional<FactorOracle::State> state_;
    /// When it plays next, once its oracle knows enough.
    std::optional<Time> beat_;
    /// When each chord that it has heard the start of will be whole.
    std::deque<Time> closings_;
};

/// Has the oracles of all the improvisers on the page learn the written notes that they are primed
/// with, which is too slow to leave until they start.
void primeOracles(Venue& venue);

} // namespace fermata
