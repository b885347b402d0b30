#include "engine/core/playback/playback_segment.h"

#include "model/text/names.h"

#include <algorithm>

namespace fermata {
namespace {

/// The options for the first stretch of a performance, which is silent if it starts from a date.
PerformanceOptions openingOptions(const PerformanceOptions& options) {
    return options.from > Millis{0} ? PerformanceOptions{.automatic = true} : options;
}

std::string firstMidiOutput(const Score& score) {
    const auto port = std::ranges::find(score.outputs, Protocol::Midi, &Port::protocol);
    return port == score.outputs.end() ? "" : port->name;
}

InstantStepper stepperFor(Score score, const PerformanceOptions& options) {
    std::string output = firstMidiOutput(score);
    std::vector<bool> waits = interactiveEvents(score, options);
    return {std::make_shared<const CompiledScore>(std::move(score), std::move(waits)),
            {},
            std::move(output)};
}

} // namespace

PlaybackSegment::PlaybackSegment(Score score, const PerformanceOptions& options,
                                 const ProcessFactory& factory, std::shared_ptr<JobDispatcher> jobs,
                                 Revisions revisions)
    : options_(options), factory_(factory),
      stepper_(stepperFor(std::move(score), openingOptions(options))),
      changes_(stepper_, openingOptions(options), std::move(revisions)),
      clock_({}, openingOptions(options).speed), jobs_(std::move(jobs)) {
    ProcessEnvironment& environment = sequencer_.processes().environment();
    environment.random = RandomStream{options.seed};
    environment.jobs = jobs_;
    environment.clock = &clock_;
    environment.answer = [this](const Term& question) {
        return stepper_.reactions.conditions.answer(question);
    };
    sequencer_.processes().use(factory);
}

void PlaybackSegment::runUp() {
    StateChaser recall{state_};
    sequencer_.processes().coastUntil(options_.from);
    advanceTo(options_.from - Time{1}, recall);
    if (finished())
        return;

    state_.time = {};
    state_.now = options_.from;
    clock_ = ScoreClock{options_.from, options_.speed};
    changes_.setOptions(options_);
    writer_.beginInstant(recall, state_.time, state_.now);
    recall.dropWhatEndsNow(state_, sequencer_);
    writer_.forget();
    chaser_.emplace(std::move(recall));
}

void PlaybackSegment::beginAt(Time time, bool paused) {
    state_.time = time;
    clock_.setPaused(time, state_.now, paused);
}

std::optional<Time> PlaybackSegment::nextTime() const {
    if (finished())
        return std::nullopt;
    if (isOpen_ || (chaser_ && !clock_.isPaused()))
        return state_.time;
    const ScoreTime position = sequencer_.nextTime();
    const auto time = position == Marking::never ? std::nullopt : clock_.timeOf(position);
    return time ? std::optional{std::max(*time, state_.time)} : std::nullopt;
}

void PlaybackSegment::advanceTo(Time time, TraceSink& trace) {
    for (auto next = nextTime(); next && *next <= time; next = nextTime()) {
        openInstant(*next, trace);
        closeInstant();
    }
}

void PlaybackSegment::openInstant(Time time, TraceSink& trace) {
    if (!std::exchange(isOpen_, true)) {
        state_.time = time;
        // At high speed the clock can step over an instant, which must not be skipped.
        state_.now = std::max(state_.now, std::min(clock_.positionAt(time), sequencer_.nextTime()));
    }
    writer_.beginInstant(trace, state_.time, state_.now);
    if (!clock_.isPaused())
        proceed();
}

void PlaybackSegment::proceed() {
    if (chaser_) {
        chaser_->announce(sequencer_, writer_);
        chaser_.reset();
    }
    stepper_.open();
}

void PlaybackSegment::closeInstant() {
    isOpen_ = false;
    if (!clock_.isPaused())
        stepper_.close(changes_);
}

void PlaybackSegment::hear(const Input& input) {
    if (clock_.isPaused())
        stepper_.hearWhilePaused(input);
    else
        stepper_.hear(input);
}

void PlaybackSegment::receive(const JobOutcome& outcome) {
    jobs_->receive(outcome);
    sequencer_.processes().wake(outcome.jobId.id);
}

void PlaybackSegment::fire(const Message& request) {
    const auto* id = request.arguments.size() == 1
                         ? std::get_if<std::string>(&request.arguments.front())
                         : nullptr;
    if (id == nullptr)
        writer_.ignore(request, "it needs the id of one event");
    else if (clock_.isPaused())
        writer_.ignore(request, "the piece is paused");
    else
        sequencer_.fireByHand(*id, request);
}

void PlaybackSegment::end() {
    if (!chaser_) // Otherwise its boxes have only started in silence.
        sequencer_.objectPlayer().endAll();
    isStopped_ = true;
}

void PlaybackSegment::setPaused(bool paused) {
    if (paused == clock_.isPaused())
        return;
    if (paused)
        closeInstant();
    if (finished())
        return;

    clock_.setPaused(state_.time, state_.now, paused);
    writer_.say(paused ? Word::Paused : Word::Resumed, noObject);
    sequencer_.processes().setPaused(paused);
    if (paused) {
        writer_.silence();
        return;
    }
    writer_.restore([this](const std::string& id) {
        return std::ranges::any_of(
            state_.playing, [&](ObjectIndex index) { return state_.page()[index].id == id; });
    });
    proceed();
}

void PlaybackSegment::setSpeed(const Message& message) {
    const auto asked = control::speedIn(message);
    if (!asked) {
        writer_.ignore(message, asked.error().message);
        return;
    }
    clock_.setSpeed(state_.time, state_.now, *asked);
    const std::string text =
        formatMessage({.address = message.address, .arguments = message.arguments});
    writer_.say(Word::Speed, noObject, text.substr(message.address.size() + 1));
}

void PlaybackSegment::edit(const Message& message) {
    if (changes_.edit(message) && !clock_.isPaused())
        sequencer_.proceed();
}

Result<std::unique_ptr<PlaybackSegment>> PlaybackSegment::successor(Millis date) const {
    PerformanceOptions options = options_;
    options.from = date;
    options.speed = clock_.speed();
    Revisions revisions = changes_.revisions().before(date);
    Score score = revisions.score();
    auto next = std::make_unique<PlaybackSegment>(std::move(score), options, factory_, jobs_,
                                                  std::move(revisions));
    if (date > Millis{0})
        next->runUp();
    if (next->finished())
        return failure("the score ends before that date");
    next->beginAt(state_.time, clock_.isPaused());
    return next;
}

Millis PlaybackSegment::lastCue() const {
    const std::vector<bool> isCue = interactiveEvents(score(), options_);
    Millis latest{0};
    for (ObjectIndex index = 0; index < isCue.size(); ++index)
        if (isCue[index] && state_.objects[index].hasStarted)
            latest = std::max(latest, state_.page()[index].start);
    return latest;
}

void PlaybackSegment::reportWaiting(TraceSink& trace) const {
    if (finished())
        return;
    for (const ObjectIndex event : sequencer_.cues().waitingEvents())
        trace.record({state_.time,
                      state_.now.atWrittenSpeed(),
                      Word::Waiting,
                      state_.page()[event].id,
                      std::nullopt,
                      {}});
}

Status PlaybackSegment::status() const {
    std::vector<std::string> store;
    store.reserve(state_.store.size());
    for (const ObjectIndex constraint : state_.store)
        store.push_back(state_.page()[constraint].id);
    return {.score = state_.compiled->score,
            .time = state_.time,
            .position = state_.now.atWrittenSpeed(),
            .speed = clock_.speed(),
            .paused = clock_.isPaused(),
            .finished = finished(),
            .date = state_.writtenNow().atWrittenSpeed(),
            .dateLimit = state_.nextDate(),
            .from = options_.from,
            .lastCue = finished() ? lastCue() : Millis{0},
            .store = std::move(store),
            .cues = finished() ? std::vector<CueStatus>{} : sequencer_.cues().status(),
            .glimpses = sequencer_.processes().glimpses()};
}

} // namespace fermata
