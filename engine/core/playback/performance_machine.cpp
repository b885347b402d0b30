#include "engine/core/playback/performance_machine.h"

#include "model/text/time_text.h"

#include <algorithm>

namespace fermata {

PerformanceMachine::PerformanceMachine(Score score, const PerformanceOptions& options,
                                       const ProcessFactory& factory)
    : segment_(std::make_unique<PlaybackSegment>(std::move(score), options, factory, jobs_)),
      pedals_(segment_->score().guard), announcer_(segment_->score().announce) {}

void PerformanceMachine::advanceTo(Time time, TraceSink& trace) {
    announcer_.aim(trace);
    for (auto next = nextTime(); next && *next <= time; next = nextTime()) {
        segment_->advanceTo(*next, announcer_);
        announcer_.flush(segment_->score().page);
    }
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
    announcer_.flush(segment_->score().page);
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
    case Command::From: jump(control::dateIn(message), message); break;
    case Command::Back: jump(segment_->lastCue(), message); break;
    case Command::Stop:
    case Command::Panic:
        segment_->writer().say(Word::Stopped, noObject, command == Command::Panic ? "panic" : "");
        segment_->end();
    }
}

void PerformanceMachine::jump(const Result<Millis>& date, const Message& request) {
    auto next = date.and_then([this](Millis from) { return segment_->successor(from); });
    if (!next) {
        segment_->writer().ignore(request, std::move(next.error().message));
        return;
    }
    segment_->end();
    announcer_.flush(segment_->score().page);
    segment_ = std::move(*next);
    announcer_.record(
        {segment_->time(), *date, Word::Jumped, noObject, std::nullopt, formatMilliseconds(*date)});
}

} // namespace fermata
