#include "engine/processes/agents/agents_run.h"

#include "engine/core/inputs/signals.h"
#include "engine/core/state/performance_state.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::size_t mostUnitsWaiting = 100;
constexpr std::size_t mostLinesShown = 100;
constexpr std::size_t mostTroublesSaid = 100;
constexpr std::size_t mostQuestionsOnNewBoxes = 256;

} // namespace

class AgentsRun::Work : public Job {
public:
    Work(std::shared_ptr<agents::Interpreter> interpreter, Turn begun, Time limit, bool isShown)
        : turn(std::move(begun)), interpreter_(std::move(interpreter)), limit_(limit),
          isShown_(isShown) {}

    void work(Stopwatch& stopwatch) override {
        report = std::exchange(interpreter_, nullptr)
                     ->step(turn.stimulus, stopwatch, isShown_ ? mostLinesShown : 0);
        if (isShown_)
            words = formatReport(report);
    }
    /// It stops itself at its limit, and then has much to free before it can say where.
    std::optional<Time> timeLimit() const override { return 2 * limit_ + Millis{100}; }

    const Turn turn;
    agents::Report report;
    std::string words;

private:
    std::shared_ptr<agents::Interpreter> interpreter_;
    Time limit_;
    bool isShown_;
};

AgentsRun::AgentsRun(ProcessContext context, const AgentsProcess& process)
    : GenerativeRun(std::move(context), process.to), program_(process.program.compiled),
      interpreter_(std::make_shared<agents::Interpreter>(
          program_, RandomStream{this->context().random}.next())),
      pulse_(process.pulse, this->context().now()),
      noteLength_(process.pulse.value_or(agents::noteLengthWithoutPulse)),
      latency_(process.latency) {
    for (std::size_t i = 0; i < program_->names.size(); ++i)
        watch(agents::firstName - static_cast<std::int32_t>(i));
}

void AgentsRun::watch(std::int32_t name) {
    const std::size_t written = program_->names.size() * program_->questions.size();
    for (const Op question : program_->questions) {
        questions_.push_back({.op = question, .number = name, .name = program_->textOf(name)});
        if (questions_.size() > written + mostQuestionsOnNewBoxes * program_->questions.size())
            questions_.erase(questions_.begin() + static_cast<std::ptrdiff_t>(written));
    }
}

bool AgentsRun::isASignalAskedAbout(const Message& message) const {
    return std::ranges::any_of(program_->questions, asksAboutSignal) &&
           std::ranges::any_of(context().environment.state.compiled->score->signals,
                               [&](const Signal& s) {
                                   return program_->nameOf(s.name) && concerns(s.trigger, message);
                               });
}

void AgentsRun::listen(ScoreTime now, const Input& input) {
    if (!interpreter_)
        return;
    if (pulse_.next()) {
        heard_.hear(input, *program_);
        return;
    }
    if (!hasBegun_)
        addTurn(now);
    if (heard_.hear(input, *program_) || isASignalAskedAbout(input.message))
        addTurn(now);
}

void AgentsRun::addTurn(ScoreTime now) {
    hasBegun_ = true;
    if (waiting_.size() == mostUnitsWaiting) { // What was heard is kept for the next.
        sayOnce(Word::Fault, "some are left out", "units that come faster than they can be run: ");
        return;
    }
    agents::Stimulus& stimulus =
        waiting_.emplace_back(Turn{now, std::exchange(heard_, {})}).stimulus;
    stimulus.setTime(now.atWrittenSpeed());
    for (const Term& question : questions_)
        if (const std::int64_t answer = context().environment.answer(question); answer != 0)
            stimulus.answers[{question.op, question.number}] = answer;
}

std::optional<ScoreTime> AgentsRun::decide(ScoreTime now) {
    if (pulse_.next() ? pulse_.takeBeat(now) : !hasBegun_)
        addTurn(now);
    while (work_ || !waiting_.empty()) {
        if (!work_) {
            work_ = std::make_shared<Work>(interpreter_, std::move(waiting_.front()),
                                           program_->limits.time, context().isWatched());
            waiting_.pop_front();
            context().begin(work_);
        }
        if (work_->stage == Job::Stage::Pending)
            break;
        conclude(now, *std::exchange(work_, nullptr));
    }
    for (; !outcomes_.empty() && outcomes_.front().due <= now; outcomes_.pop_front())
        perform(std::move(outcomes_.front()));
    if (outcomes_.empty())
        return pulse_.next();
    return std::min(outcomes_.front().due, pulse_.next().value_or(ScoreTime::max()));
}

void AgentsRun::conclude(ScoreTime now, Work& work) {
    if (work.stage == Job::Stage::Abandoned) {
        context().say(Word::Halted, "a unit took more than " +
                                        std::to_string(program_->limits.time.count()) + " ms");
        stopDeciding();
        return;
    }
    agents::Report& report = work.report;
    latestWords_ = std::move(work.words);
    const std::string unit = "unit " + std::to_string(report.unit) + ": ";
    for (const std::string& clash : report.clashes)
        sayOnce(Word::Inconsistent, clash, unit);
    for (const std::string& fault : report.faults)
        sayOnce(Word::Fault, fault, unit);
    if (report.halt)
        context().say(Word::Halted, *report.halt);

    for (const std::int32_t name : report.effects.boxesNamed)
        watch(name);
    outcomes_.push_back({std::max(now, work.turn.time + context().inScoreTime(latency_)),
                         std::move(report.effects)});
    if (report.isLast)
        stopDeciding();
}

/// What goes wrong in one unit often does in all, and would bury the rest of the trace.
void AgentsRun::sayOnce(Word word, const std::string& words, const std::string& prefix) {
    if (said_.size() == mostTroublesSaid)
        said_.clear();
    if (said_.insert(words).second)
        context().say(word, prefix + words);
}

void AgentsRun::perform(Outcome outcome) {
    agents::Effects& effects = outcome.effects;
    ProcessEnvironment& environment = context().environment;
    for (Message& message : effects.messages)
        environment.writer.send(context().id, std::move(message));
    for (PlannedNote& note : effects.notes) {
        note.length = note.length.value_or(noteLength_);
        schedule(note, outcome.due);
    }
    if (!effects.edits.empty() || !effects.fired.empty())
        environment.requests.push_back({context().id, std::move(effects.edits),
                                        std::move(effects.parents), std::move(effects.fired)});
}

void AgentsRun::stopDeciding() {
    pulse_.stop();
    hasBegun_ = true;
    waiting_.clear();
    if (work_)
        std::exchange(work_, nullptr)->isCancelled = true;
    context().dispose(std::move(interpreter_));
}

} // namespace fermata
