#pragma once

#include "engine/processes/common/generative_run.h"
#include "engine/processes/common/heard_note.h"
#include "engine/processes/common/pulse.h"
#include "engine/processes/solver/step.h"

#include <deque>

namespace fermata {

/// Makes a step of each note or pulse, has one step after another solved, and plays the answers.
class SolverRun : public GenerativeRun {
public:
    SolverRun(ProcessContext context, const SolverProcess& process);

    bool isEndless() const override { return pulse_.next().has_value(); }
    void show(ProcessStatus& status) const override { status.text = latestWords_; }

private:
    struct Step {
        Givens givens;
        ScoreTime time{};
        /// The note that it answers.
        std::optional<HeardNote> note;
        /// How long its notes last unless the problem says, if that is known yet.
        std::optional<ScoreTime> length;
        ScoreTime answered{};
    };
    class Search;

    void listen(ScoreTime now, const Input& input) override;
    std::optional<ScoreTime> decide(ScoreTime now) override;
    void stopDeciding() override;

    void addStep(ScoreTime now, std::optional<HeardNote> note);
    void noteRelease(ScoreTime now, const HeardNote& note);
    void begin(ScoreTime now);
    void conclude(ScoreTime now, const Answer& answer);
    void perform(Step step, const std::vector<PlannedNote>& notes);
    /// Returns the notes to play instead, and the word for them.
    std::pair<std::vector<PlannedNote>, std::string> fallBack(const Step& step) const;

    const SolverProcess& process_;
    RandomStream random_;
    Givens givens_;
    Pulse pulse_;
    /// The first is being solved if there is a search.
    std::deque<Step> waiting_;
    std::shared_ptr<Search> search_;
    ScoreTime begun_{};
    /// Steps whose notes last until their input note is released.
    std::vector<Step> open_;
    History history_;
    std::vector<PlannedNote> latestNotes_;
    std::string latestWords_;
    /// In a silent run, one time-out is enough: more would hold up the start.
    bool hasGivenUp_ = false;
};

} // namespace fermata
