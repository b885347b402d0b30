#include "engine/machine/machine.h"

#include "model/text/time_text.h"

#include <algorithm>

namespace fermata {

Performance::Machine::Machine(Score score, const PerformanceOptions& options)
    : stint_(std::make_unique<Stint>(std::move(score), options, errands_)),
      pedals_(stint_->score().guard), announcer_(stint_->score().announce) {}

void Performance::Machine::advanceTo(Time time, TraceSink& trace) {
    announcer_.aim(trace);
    for (auto next = nextTime(); next && *next <= time; next = nextTime()) {
        stint_->advanceTo(*next, announcer_);
        announcer_.flush(stint_->score().page);
    }
}

void Performance::Machine::input(Time time, const Message& message, TraceSink& trace) {
    time = std::max(time, stint_->time());
    advanceTo(time - Time{1}, trace);
    if (finished())
        return;
    stint_->openInstant(time, announcer_);
    if (!finished()) {
        if (const auto command = control::commandIn(message))
            obey(*command, message);
        else if (const auto receipt = receiptIn(message, time))
            stint_->receive(*receipt);
        else
            stint_->hear(pedals_.hear(message, time));
    }
    announcer_.flush(stint_->score().page);
}

void Performance::Machine::obey(control::Command command, const Message& message) {
    using control::Command;
    switch (command) {
    case Command::Go: stint_->hear({control::go()}); break;
    case Command::Fire: stint_->fire(message); break;
    case Command::Pause: stint_->setPaused(true); break;
    case Command::Resume: stint_->setPaused(false); break;
    case Command::Speed: stint_->setSpeed(message); break;
    case Command::Edit: stint_->edit(message); break;
    case Command::From: jump(control::dateIn(message), message); break;
    case Command::Back: jump(stint_->lastCue(), message); break;
    case Command::Stop:
    case Command::Panic:
        stint_->outlet().say(Word::Stopped, noObject, command == Command::Panic ? "panic" : "");
        stint_->end();
    }
}

void Performance::Machine::jump(const Result<Millis>& date, const Message& request) {
    auto next = date.and_then([this](Millis from) { return stint_->successor(from); });
    if (!next) {
        stint_->outlet().ignore(request, std::move(next.error().message));
        return;
    }
    stint_->end();
    announcer_.flush(stint_->score().page);
    stint_ = std::move(*next);
    announcer_.record(
        {stint_->time(), *date, Word::Jumped, noObject, std::nullopt, formatMilliseconds(*date)});
}

} // namespace fermata
