#pragma once

#include "engine/processes/common/generative_run.h"
#include "engine/processes/improviser/learned_music.h"

namespace fermata {

/// Teaches its oracle the notes that it hears, and walks through it.
class ImproviserRun : public GenerativeRun {
public:
    ImproviserRun(ProcessContext context, const ImproviserProcess& process);

    /// Has the oracle of the texture `id` learn the written notes that it is primed with, which is
    /// too slow to leave until it starts.
    static LearnedMusic& prepare(ProcessEnvironment& environment, const std::string& id,
                                 const ImproviserProcess& process);

    bool isEndless() const override { return beat_.has_value(); }
    void show(ProcessStatus& status) const override;

private:
    void listen(ScoreTime now, const Input& input) override;
    std::optional<ScoreTime> decide(ScoreTime now) override;
    void stopDeciding() override { beat_.reset(); }
    void turnKnobs(const Message& message);
    void playSlice(ScoreTime now);

    const ImproviserProcess& process_;
    LearnedMusic& music_;
    RandomStream random_;
    decltype(ImproviserProcess::settings) settings_;
    /// `/ID/NAME`, for each setting.
    std::array<Message, ImproviserProcess::knobs.size()> addresses_;
    /// The intensities that it has chosen, as they were learned.
    Dynamics own_;
    std::optional<FactorOracle::State> state_;
    /// When it plays next, once its oracle knows enough.
    std::optional<ScoreTime> beat_;
    /// When each chord that it has heard the start of will be whole.
    std::deque<ScoreTime> chordEnds_;
};

} // namespace fermata
