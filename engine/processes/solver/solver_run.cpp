#include "engine/processes/solver/solver_run.h"

#include <algorithm>

namespace fermata {
namespace {

/// Enough for a chord of all ten fingers. Later answers would be too late to be music.
constexpr std::size_t mostStepsWaiting = 10;

} // namespace

class SolverRun::Search : public Job {
public:
    explicit Search(Question question) : question_(std::move(question)) {}

    void work(Stopwatch& stopwatch) override { answer = solve(question_, stopwatch); }
    std::optional<Time> timeLimit() const override { return question_.limit; }

    Answer answer;

private:
    Question question_;
};

SolverRun::SolverRun(ProcessContext context, const SolverProcess& process)
    : GenerativeRun(std::move(context), process.to), process_(process),
      random_(this->context().random), pulse_(process.pulse, this->context().now()) {}

void SolverRun::listen(ScoreTime now, const Input& input) {
    auto note = noteIn(input.message, process_.listen);
    if (!note)
        return;
    if (note->isRelease()) {
        noteRelease(now, *note);
        return;
    }
    givens_.input = note->key;
    givens_.velocity = note->velocity;
    if (!process_.pulse)
        addStep(now, std::move(note));
}

void SolverRun::noteRelease(ScoreTime now, const HeardNote& note) {
    const auto isEnded = [&](const Step& step) {
        return !step.length && step.note && step.note->key == note.key &&
               step.note->player == note.player;
    };
    for (Step& step : waiting_)
        if (isEnded(step))
            step.length = now - step.time;
    std::erase_if(open_, [&](const Step& step) {
        if (isEnded(step))
            limitLength(static_cast<std::uint64_t>(step.givens.step), now - step.time);
        return isEnded(step);
    });
}

void SolverRun::addStep(ScoreTime now, std::optional<HeardNote> note) {
    givens_.time = std::min(now.roundedDown(), latestDate).count();
    const std::optional<ScoreTime> length = note ? note->length : *process_.pulse;
    const Step step{givens_, now, std::move(note), length};
    givens_.step = (givens_.step + 1) % largestInteger;
    if (waiting_.size() < (process_.pulse ? 2 : mostStepsWaiting))
        waiting_.push_back(step);
    else
        context().say(Word::Fallback, "rest: step " + std::to_string(step.givens.step) +
                                          " came while too many others were waiting");
}

std::optional<ScoreTime> SolverRun::decide(ScoreTime now) {
    if (pulse_.takeBeat(now))
        addStep(now, std::nullopt);
    while (!waiting_.empty()) {
        if (hasGivenUp_ && context().isSilent()) {
            waiting_.clear();
            break;
        }
        if (!search_)
            begin(now);
        if (search_->stage == Job::Stage::Pending)
            break;
        const std::shared_ptr<Search> search = std::exchange(search_, nullptr);
        conclude(now, search->stage == Job::Stage::Done ? search->answer : Answer::timedOut());
    }
    return pulse_.next();
}

void SolverRun::begin(ScoreTime now) {
    begun_ = now;
    search_ = std::make_shared<Search>(Question{process_.problem.compiled, waiting_.front().givens,
                                                history_, random_.next(), process_.limit});
    context().begin(search_);
}

void SolverRun::conclude(ScoreTime now, const Answer& answer) {
    Step step = std::move(waiting_.front());
    waiting_.pop_front();
    step.answered = std::max(now, step.time + context().inScoreTime(process_.latency));
    if (answer.hasTimedOut) { // A simulation has taken no time to find that out.
        step.answered = std::max(step.answered, begun_ + context().inScoreTime(process_.limit));
        hasGivenUp_ = true;
    }

    const std::string name = "step " + std::to_string(step.givens.step);
    std::vector<PlannedNote> notes = answer.notes;
    std::string remedy = answer.isEmergency ? "emergency" : "best so far";
    if (answer.solution) {
        remember(history_, answer.solution);
        latestNotes_ = notes;
    } else {
        std::tie(notes, remedy) = fallBack(step);
    }
    latestWords_ =
        name + ": " + (answer.solution ? answer.words : remedy + ", as it " + answer.trouble);
    if (!answer.trouble.empty())
        context().say(Word::Fallback, remedy + ": " + name + " " + answer.trouble);
    perform(std::move(step), notes);
}

std::pair<std::vector<PlannedNote>, std::string> SolverRun::fallBack(const Step& step) const {
    const Problem& problem = *process_.problem.compiled;
    if (problem.repeats && !latestNotes_.empty())
        return {latestNotes_, "repeat"};
    auto snippet = snippetFor({process_.problem.compiled, step.givens, history_});
    if (!snippet)
        return {{}, "rest (" + snippet.error().message + ")"};
    const char* word = snippet->empty() ? "rest" : "snippet";
    return {std::move(*snippet), word};
}

void SolverRun::perform(Step step, const std::vector<PlannedNote>& notes) {
    std::erase_if(open_, [&](const Step& earlier) {
        const bool isOver = step.time - earlier.time >= chordWindow;
        if (isOver)
            limitLength(static_cast<std::uint64_t>(earlier.givens.step),
                        step.answered - earlier.answered);
        return isOver;
    });
    for (PlannedNote note : notes) {
        note.velocity = note.velocity ? note.velocity : step.givens.velocity;
        if (!note.length && step.length)
            note.length = std::max<ScoreTime>(*step.length, Millis{1});
        schedule(note, step.answered, static_cast<std::uint64_t>(step.givens.step));
    }
    if (!step.length)
        open_.push_back(std::move(step));
}

void SolverRun::stopDeciding() {
    pulse_.stop();
    if (search_)
        search_->isCancelled = true;
}

} // namespace fermata
