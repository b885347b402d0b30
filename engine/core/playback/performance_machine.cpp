#include "engine/core/playback/performance_machine.h"

#include "model/text/time_text.h"

#include <algorithm>
#include <utility>

namespace fermata {

PerformanceMachine::PerformanceMachine(Score score, const PerformanceOptions& options,
                                       const ProcessFactory& factory)
    : factory_(factory),
      segment_(std::make_unique<PlaybackSegment>(std::move(score), options, factory)),
      pedals_(segment_->score().guard), announcer_(segment_->score().announce) {
    segment_->runSilently();
    segment_->begin(jobs_);
}

void PerformanceMachine::advanceTo(Time time, TraceSink& trace) {
    announcer_.passTo(trace);
    for (auto next = nextTime(); next && *next <= time; next = nextTime()) {
        segment_->advanceTo(*next, announcer_);
        conclude();
    }
}

void PerformanceMachine::playNextInstant(TraceSink& trace) {
    const Time time = nextTime().value();
    announcer_.passTo(trace);
    segment_->openInstant(time, announcer_);
    if (segment_->playWithoutChanging() && !finished())
        return;
    segment_->closeInstant();
    segment_->advanceTo(time, announcer_);
    conclude();
}

void PerformanceMachine::input(Time time, const Message& message, TraceSink& trace) {
    time = std::max(time, segment_->time());
    advanceTo(time - Time{1}, trace);
    if (finished())
        return;
    segment_->openInstant(time, announcer_);
    if (!finished()) {
        if (const auto command = control::commandIn(message))
            obey(*command, message);
        else if (const auto outcome = jobOutcomeIn(message, time))
            segment_->receive(*outcome);
        else
            segment_->hear(pedals_.hear(message, time));
    }
    conclude();
}

void PerformanceMachine::conclude() {
    if (finished())
        segment_->changes().cancel(pieceHasEnded);
    announcer_.flush(segment_->score().page);
}

void PerformanceMachine::abort(Time time, TraceSink& trace) {
    announcer_.passTo(trace);
    segment_->abort(time, announcer_);
}

void PerformanceMachine::obey(control::Command command, const Message& message) {
    using control::Command;
    switch (command) {
    case Command::Go: segment_->hear({control::go()}); break;
    case Command::Fire: segment_->fire(message); break;
    case Command::Pause: segment_->setPaused(true); break;
    case Command::Resume: segment_->setPaused(false); break;
    case Command::Speed: segment_->setSpeed(message); break;
    case Command::Edit: segment_->edit(message); break;
    case Command::UndoGo: segment_->undoGo(message); break;
    case Command::From:
    case Command::Back: jump(message); break;
    case Command::Stop:
    case Command::Panic:
        segment_->writer().say(Word::Stopped, noObject, command == Command::Panic ? "panic" : "");
        segment_->end(PlaybackSegment::Ending::Stop);
    }
}

Result<Millis> PerformanceMachine::destinationOf(const Message& command) const {
    if (control::commandIn(command) == control::Command::Back)
        return segment_->lastCue();
    return control::dateIn(command);
}

std::shared_ptr<Jump> PerformanceMachine::planJump(Millis date) const {
    return std::make_shared<Jump>(*segment_, date, factory_);
}

void PerformanceMachine::jump(const Message& command) {
    Result<Millis> date = destinationOf(command);
    if (!date) {
        segment_->writer().ignore(command, std::move(date.error().message));
        return;
    }
    std::shared_ptr<Jump> jump = std::exchange(offered_, nullptr);
    if (!jump || jump->date() != *date || !jump->stillLeadsFrom(*segment_)) {
        jobs_.dispose(std::exchange(jump, planJump(*date)));
        JobDispatcher::runAtOnce(*jump);
    }
    std::unique_ptr<PlaybackSegment> next = jump->takeSegment();
    jobs_.dispose(std::move(jump));
    if (!next) {
        segment_->writer().ignore(command, "the score ends before that date");
        return;
    }

    segment_->changes().cancel("the performance has jumped");
    segment_->end(PlaybackSegment::Ending::Jump);
    announcer_.flush(segment_->score().page);
    next->takeOver(*segment_);
    jobs_.dispose(std::exchange(segment_, std::move(next)));
    announcer_.record(
        {segment_->time(), *date, Word::Jumped, noObject, std::nullopt, formatMilliseconds(*date)});
}

} // namespace fermata
