#pragma once

#include "engine/processes/agents/interpreter.h"
#include "engine/processes/common/generative_run.h"
#include "engine/processes/common/pulse.h"

#include <deque>
#include <set>

namespace fermata {

/// Makes a time unit of each pulse or input, has one unit after another run off the timing thread,
/// and does what each says.
class AgentsRun : public GenerativeRun {
public:
    AgentsRun(ProcessContext context, const AgentsProcess& process);

    bool isEndless() const override { return pulse_.next().has_value(); }
    void show(ProcessStatus& status) const override { status.text = latestWords_; }

private:
    struct Turn {
        ScoreTime time{};
        agents::Stimulus stimulus;
    };
    struct Outcome {
        ScoreTime due{};
        agents::Effects effects;
    };
    class Work;

    void listen(ScoreTime now, const Input& input) override;
    std::optional<ScoreTime> decide(ScoreTime now) override;
    void stopDeciding() override;

    bool isASignalAskedAbout(const Message& message) const;
    void watch(std::int32_t name);
    void addTurn(ScoreTime now);
    void conclude(ScoreTime now, Work& work);
    void sayOnce(Word word, const std::string& words, const std::string& prefix);
    void perform(Outcome outcome);

    std::shared_ptr<const agents::Program> program_;
    /// Null once the program has ended.
    std::shared_ptr<agents::Interpreter> interpreter_;
    Pulse pulse_;
    Millis noteLength_;
    Millis latency_;
    /// Each `number` is that of the name that it asks about.
    std::deque<Term> questions_;

    /// What has been heard since the last unit.
    agents::Stimulus heard_;
    bool hasBegun_ = false;
    std::deque<Turn> waiting_;
    std::shared_ptr<Work> work_;
    std::deque<Outcome> outcomes_;
    std::set<std::string> said_;
    std::string latestWords_;
};

} // namespace fermata
