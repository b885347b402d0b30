#include "engine/machine/machine.h"

#include <algorithm>

namespace fermata {
namespace {

using control::Command;

const std::string noObject = "-";

/// The options for the first stretch of a performance, which is silent if it starts from a date.
PerformanceOptions openingOptions(const PerformanceOptions& options) {
    return options.from > Millis{0} ? PerformanceOptions{.automatic = true} : options;
}

std::unique_ptr<const Piece> compile(Score score, const PerformanceOptions& options) {
    std::vector<bool> waits = interactiveEvents(score, options);
    return std::make_unique<const Piece>(std::move(score), std::move(waits));
}

std::string firstMidiOutput(const Score& score) {
    const auto port = std::ranges::find(score.outputs, Protocol::Midi, &Port::protocol);
    return port == score.outputs.end() ? "" : port->name;
}

} // namespace

Performance::Machine::Machine(Score score, const PerformanceOptions& options)
    : situation_(compile(std::move(score), openingOptions(options)), Time{0}),
      outlet_(firstMidiOutput(*situation_.piece->score)),
      rearranger_(situation_, sequencer_, outlet_, openingOptions(options)),
      pedals_(situation_.piece->score->guard), clock_(Time{0}, openingOptions(options).speed) {}

void Performance::Machine::runUpTo(const PerformanceOptions& options) {
    Recall recall{situation_};
    advanceTo(options.from - Time{1}, recall);
    if (finished())
        return;

    situation_.time = {};
    situation_.now = options.from;
    clock_ = ScoreClock{options.from, options.speed};
    rearranger_.recast(options);
    outlet_.aim(recall, situation_.time, situation_.now);
    recall.dropWhatEndsNow(situation_, sequencer_);
    outlet_.forget();
    recall_.emplace(std::move(recall));
}

std::optional<Time> Performance::Machine::nextTime() const {
    if (finished())
        return std::nullopt;
    if (isOpen_ || recall_)
        return situation_.time;
    const Time position = sequencer_.nextTime();
    const auto time = position == Marking::never ? std::nullopt : clock_.timeOf(position);
    return time ? std::optional{std::max(*time, situation_.time)} : std::nullopt;
}

void Performance::Machine::advanceTo(Time time, TraceSink& trace) {
    for (auto next = nextTime(); next && *next <= time; next = nextTime()) {
        openInstant(*next, trace);
        closeInstant();
    }
}

void Performance::Machine::openInstant(Time time, TraceSink& trace) {
    if (!std::exchange(isOpen_, true)) {
        situation_.time = time;
        // At high speed the clock can step over an instant, which must not be skipped.
        situation_.now =
            std::max(situation_.now, std::min(clock_.positionAt(time), sequencer_.nextTime()));
    }
    outlet_.aim(trace, situation_.time, situation_.now);
    if (recall_) {
        recall_->announce(sequencer_, outlet_);
        recall_.reset();
    }
    if (!clock_.isPaused())
        sequencer_.proceed();
}

void Performance::Machine::closeInstant() {
    isOpen_ = false;
    while (!clock_.isPaused()) {
        const bool hasMoved = sequencer_.finishInstant();
        const bool hasNews = std::exchange(hasNews_, false) || hasMoved;
        if (finished() || !hasNews || !rearranger_.react())
            return;
        sequencer_.proceed();
    }
}

void Performance::Machine::input(Time time, const Message& message, TraceSink& trace) {
    time = std::max(time, situation_.time);
    advanceTo(time - Time{1}, trace);
    if (finished())
        return;
    openInstant(time, trace);
    if (finished())
        return;
    if (const auto command = control::commandIn(message))
        obey(*command, message);
    else
        hear(message);
}

void Performance::Machine::hear(const Message& message) {
    const Input input = pedals_.hear(message, situation_.time);
    if (rearranger_.hear(input)) {
        hasNews_ = true;
        sequencer_.loops().disturb();
    }
    if (!clock_.isPaused())
        sequencer_.hear(input);
    else if (sequencer_.cues().isTrigger(input))
        outlet_.ignore(message, "the piece is paused");
}

void Performance::Machine::obey(Command command, const Message& message) {
    switch (command) {
    case Command::Go: hear(control::go()); break;
    case Command::Pause: setPaused(true); break;
    case Command::Resume: setPaused(false); break;
    case Command::Speed: setSpeed(message); break;
    case Command::Edit: edit(message); break;
    case Command::Fire: {
        const auto* id = message.arguments.size() == 1
                             ? std::get_if<std::string>(&message.arguments.front())
                             : nullptr;
        if (id == nullptr || clock_.isPaused())
            outlet_.ignore(message,
                           id == nullptr ? "it needs the id of one event" : "the piece is paused");
        else
            sequencer_.fireByHand(*id, message);
        break;
    }
    case Command::Stop:
        outlet_.say(Word::Stopped, noObject);
        sequencer_.ensemble().endAll();
        isStopped_ = true;
    }
}

void Performance::Machine::setPaused(bool paused) {
    if (paused == clock_.isPaused())
        return;
    if (paused)
        closeInstant();
    if (finished())
        return;

    clock_.setPaused(situation_.time, situation_.now, paused);
    outlet_.say(paused ? Word::Paused : Word::Resumed, noObject);
    if (paused) {
        outlet_.silence();
        return;
    }
    outlet_.restore([this](const std::string& id) {
        return std::ranges::any_of(situation_.playing, [&](ObjectIndex index) {
            return situation_.page()[index].id == id;
        });
    });
    sequencer_.proceed();
}

void Performance::Machine::setSpeed(const Message& message) {
    const auto asked =
        message.arguments.size() == 1 ? numberIn(message.arguments.front()) : std::nullopt;
    if (!asked || *asked < slowestSpeed || *asked > fastestSpeed) {
        outlet_.ignore(message, "the speed goes from 0.1 to 10");
        return;
    }
    clock_.setSpeed(situation_.time, situation_.now, *asked);
    const std::string text =
        formatMessage({.address = message.address, .arguments = message.arguments});
    outlet_.say(Word::Speed, noObject, text.substr(message.address.size() + 1));
}

void Performance::Machine::edit(const Message& message) {
    std::vector<Edit> edits;
    for (const Argument& argument : message.arguments) {
        const auto* text = std::get_if<std::string>(&argument);
        auto parsed = text != nullptr ? parseEdit(*text) : failure("each edit must be one string");
        if (!parsed) {
            outlet_.say(Word::Refused, noObject, std::move(parsed.error().message));
            return;
        }
        edits.push_back(std::move(*parsed));
    }
    sequencer_.catchUp();
    if (finished())
        outlet_.say(Word::Refused, noObject, "the piece has ended");
    else if (rearranger_.change(noObject, edits) && !clock_.isPaused())
        sequencer_.proceed();
}

void Performance::Machine::reportWaiting(TraceSink& trace) const {
    if (finished())
        return;
    for (const ObjectIndex event : sequencer_.cues().waitingEvents())
        trace.record({situation_.time,
                      situation_.now,
                      Word::Waiting,
                      situation_.page()[event].id,
                      std::nullopt,
                      {}});
}

Status Performance::Machine::status() const {
    return {.score = situation_.piece->score,
            .time = situation_.time,
            .position = situation_.now,
            .speed = clock_.speed(),
            .paused = clock_.isPaused(),
            .finished = finished(),
            .date = situation_.writtenNow(),
            .dateLimit = situation_.nextDate(),
            .cues = finished() ? std::vector<CueStatus>{} : sequencer_.cues().status()};
}

} // namespace fermata
