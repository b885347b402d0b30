#include "engine/core/playback/playback_segment.h"

#include "engine/core/inputs/control.h"
#include "engine/core/playback/state_chaser.h"
#include "engine/core/playback/tied_notes.h"
#include "engine/core/undo/undo_go.h"
#include "model/first_midi_output.h"
#include "model/messages/midi_meaning.h"

#include <algorithm>

namespace fermata {
namespace {

/// The options for the first stretch of a performance, which is silent if it starts from a date.
PerformanceOptions openingOptions(const PerformanceOptions& options) {
    return options.from > Millis{0} ? PerformanceOptions{.automatic = true} : options;
}

InstantStepper stepperFor(Score score, const PerformanceOptions& options) {
    const std::string output = firstMidiOutputOf(score);
    std::vector<bool> waits = interactiveEvents(score, options);
    return {std::make_shared<const CompiledScore>(std::move(score), std::move(waits)), {}, output};
}

} // namespace

PlaybackSegment::PlaybackSegment(Score score, const PerformanceOptions& options,
                                 const ProcessFactory& factory, Revisions revisions)
    : options_(options), stepper_(stepperFor(std::move(score), openingOptions(options))),
      changes_(stepper_, openingOptions(options), std::move(revisions)),
      clock_({}, openingOptions(options).speed) {
    ProcessEnvironment& environment = sequencer_.processes().environment();
    environment.random = RandomStream{options.seed};
    environment.clock = &clock_;
    environment.answer = [this](const Term& question) {
        return stepper_.reactions.conditions.answer(question);
    };
    sequencer_.processes().use(factory);
}

void PlaybackSegment::runSilently(const std::atomic<bool>& isCancelled) {
    auto run = std::make_unique<SilentRun>(state_, writer_.firstMidiOutput());
    if (options_.from == Millis{0}) {
        silentRun_ = std::move(run); // A jump to the start still has things to put back.
        return;
    }
    writer_.divertSends(run.get());
    sequencer_.processes().goUnheardUntil(options_.from);
    for (auto next = nextTime(); next && *next < options_.from && !isCancelled; next = nextTime()) {
        openInstant(*next, *run);
        closeInstant();
    }
    if (finished() || isCancelled) {
        writer_.divertSends(nullptr);
        return;
    }

    state_.time = {};
    state_.now = options_.from;
    clock_ = ScoreClock{options_.from, options_.speed};
    changes_.setOptions(options_);
    sequencer_.keepHolding();
    writer_.beginInstant(*run, state_.time, state_.now);
    sequencer_.processes().release(state_.now);
    silentRun_ = std::move(run);
}

void PlaybackSegment::begin(JobDispatcher& jobs) {
    jobs_ = sequencer_.processes().environment().jobs = &jobs;
    changes_.use(jobs);
}

void PlaybackSegment::takeOver(PlaybackSegment& former) {
    writer_.takeOver(former.writer_);
    begin(*former.jobs_);
    state_.time = former.time();
    clock_.setSpeed(state_.time, state_.now, former.clock_.speed());
    clock_.setPaused(state_.time, state_.now, former.clock_.isPaused());
}

std::optional<Time> PlaybackSegment::nextTime() const {
    if (finished())
        return std::nullopt;
    if (isOpen_ || (silentRun_ && !clock_.isPaused()))
        return state_.time;
    const ScoreTime position = sequencer_.nextTime();
    const auto time = position == Marking::never ? std::nullopt : clock_.timeOf(position);
    return time ? std::optional{std::max(*time, state_.time)} : std::nullopt;
}

bool PlaybackSegment::mayEndNext() const {
    return state_.marking.anyDue(sequencer_.nextTime(), [this](MomentIndex moment) {
        const Transition& transition = state_.net().transitions[moment];
        return transition.region == 0 && transition.date >= state_.page().root().end();
    });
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
    if (!clock_.isPaused() && !hasPlayed_)
        proceed();
}

bool PlaybackSegment::playWithoutChanging() {
    if (clock_.isPaused())
        return false;
    stepper_.finishPlaying();
    hasPlayed_ = true;
    return !stepper_.reactions.pending.empty() ||
           !sequencer_.processes().environment().requests.empty();
}

void PlaybackSegment::proceed() {
    if (silentRun_) {
        chaseState(*silentRun_, state_, sequencer_, writer_);
        jobs_->dispose(std::move(silentRun_));
    }
    stepper_.open();
}

void PlaybackSegment::closeInstant() {
    isOpen_ = hasPlayed_ = false;
    if (!clock_.isPaused())
        stepper_.close(changes_);
}

void PlaybackSegment::hear(const Input& input) {
    if (control::isUnknown(input.message) && !stepper_.listensFor(input.message))
        writer_.ignore(input.message, control::whyUnknown(input.message));
    if (clock_.isPaused())
        stepper_.hearWhilePaused(input);
    else
        stepper_.hear(input);
}

void PlaybackSegment::receive(const JobOutcome& outcome) {
    jobs_->receive(outcome);
    if (outcome.jobId.owner != noObject)
        sequencer_.processes().wake(outcome.jobId.owner);
    else if (changes_.followJob() && !clock_.isPaused())
        sequencer_.proceed();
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

void PlaybackSegment::end(Ending ending) {
    const auto beforeLast = [&] {
        writer_.silence();
        // After a jump the next segment sees to this, unless a pause keeps it waiting.
        if (ending == Ending::Stop || clock_.isPaused())
            writer_.putBack(
                [](const ReceiverSetting&, const Message& change) { return isGesture(change); });
    };
    if (silentRun_) // Its boxes have only started in silence.
        beforeLast();
    else
        sequencer_.objectPlayer().endAll(beforeLast);
    isStopped_ = true;
}

void PlaybackSegment::abort(Time time, TraceSink& trace) {
    state_.time = time;
    writer_.beginInstant(trace, time, state_.now);
    writer_.say(Word::Stopped, noObject);
    end(Ending::Stop);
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
    TiedNotes tied{state_.page(), writer_.firstMidiOutput()};
    writer_.restore([&](const HeldKeys::Press& press) {
        const auto isItsBox = [&](ObjectIndex index) {
            return state_.page()[index].id == press.id;
        };
        return std::ranges::any_of(state_.playing, isItsBox) || tied.isTied(press);
    });
    proceed();
}

void PlaybackSegment::undoGo(const Message& request) {
    sequencer_.catchUp();
    if (finished())
        return;
    if (auto undone = takeBackLastCue(stepper_, changes_); !undone)
        writer_.ignore(request, std::move(undone.error().message));
    else if (!clock_.isPaused())
        sequencer_.proceed();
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
            .glimpses = sequencer_.processes().statuses(),
            .undoable = finished() ? std::string{} : sequencer_.cues().undoable()};
}

} // namespace fermata
