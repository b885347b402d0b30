#include "engine/core/instants/sequencer.h"

namespace fermata {

using Step = Marking::Step;

Sequencer::Sequencer(PerformanceState& state, TraceWriter& writer)
    : state_(state), writer_(writer) {}

ScoreTime Sequencer::nextTime() const {
    return std::min(state_.marking.nextTime(), processes_.nextTime());
}

void Sequencer::proceed() {
    processes_.release(state_.now);
    run(false);
}

Round Sequencer::sureToFire() {
    if (state_.marking.next(Step::Fire, state_.now))
        resumeHeld();
    return ConflictResolver{state_, dueOrder_}.sureToFire(isTimeOutDue());
}

void Sequencer::catchUp() {
    while (hasPutOff_) {
        run(true);
        hearDeferred();
    }
}

void Sequencer::hear(const Input& input) {
    if (!cues_.isTrigger(input))
        return;
    if (hasPutOff_ && !cues_.findsArmed(input)) {
        deferred_.push_back(
            {input.message, input.isPress, input.isReversedPress, input.isLatchingPress});
        return;
    }
    loops_.disturb();
    hasMoved_ = true;
    cues_.hear(input);
    run(false);
    hearDeferred();
}

void Sequencer::hearDeferred() {
    for (const Deferred& input : std::exchange(deferred_, {}))
        hear({input.message, input.isPress, input.isReversedPress, input.isLatchingPress});
}

void Sequencer::fireByHand(std::string_view eventId, const Message& request, bool isByPerformer) {
    catchUp();
    loops_.disturb();
    hasMoved_ = true;
    cues_.fireByHand(eventId, request, isByPerformer);
    run(false);
}

bool Sequencer::timeOutExpired() {
    const bool expiredAny = cues_.timeOutExpired();
    hasMoved_ = hasMoved_ || expiredAny;
    return expiredAny;
}

bool Sequencer::finishInstant() {
    // A time-out can arm another cue whose own deadline is now.
    do {
        while (timeOutExpired()) {
            run(false);
            hearDeferred();
        }
        catchUp();
    } while (state_.marking.next(Step::TimeOut, state_.now));

    processes_.play(state_.now);
    if (hasMoved_)
        reportBrokenRules();
    return std::exchange(hasMoved_, false);
}

void Sequencer::run(bool isFinal) {
    hasPutOff_ = false;
    if (std::exchange(isMarkedAfresh_, false) && loops_.isAnyPlaying() && isTimeOutDue())
        armReady();
    do {
        // A time-out may end a loop, and then nothing in it should have started in this instant.
        if (!isFinal && state_.marking.next(Step::TimeOut, state_.now) && loops_.isAnyPlaying())
            hasPutOff_ = true;
    } while ((!hasPutOff_ && fireDue(isFinal)) || armReady() ||
             (!hasPutOff_ && loops_.startPasses()));
}

/// It counts the cues that a fresh marking has yet to arm.
bool Sequencer::isTimeOutDue() const {
    const Marking& marking = state_.marking;
    return marking.anyDue(state_.now, [&](MomentIndex moment) {
        return state_.net().transitions[moment].isCue && marking.opening(moment) < state_.now &&
               marking.deadline(moment) <= state_.now;
    });
}

bool Sequencer::armReady() {
    const bool armedAny = cues_.armReady();
    hasMoved_ = hasMoved_ || armedAny;
    return armedAny;
}

void Sequencer::resumeHeld() {
    for (const MomentIndex moment : std::exchange(held_, {}))
        state_.marking.resume(moment, state_.now);
}

bool Sequencer::fireDue(bool isFinal) {
    if (!state_.marking.next(Step::Fire, state_.now))
        return false;
    resumeHeld();

    ConflictResolver resolver{state_, dueOrder_};
    const std::optional<Round> round = isFinal ? resolver.fire() : resolver.fireIfClear();
    hasPutOff_ = !round;
    if (!round)
        return false;

    commit(*round);
    for (const Hold& hold : resolver.holds(*round))
        if (!std::exchange(state_.objects[hold.texture].pass.wasHeld, true))
            writer_.say(Word::Held, state_.page()[hold.texture].id,
                        state_.page()[hold.conflicts.front().constraint].id,
                        clashOf(state_.page(), hold.conflicts.front()));
    return true;
}

void Sequencer::commit(const Round& round) {
    held_ = round.held;
    dueOrder_.clear();
    hasMoved_ = hasMoved_ || !round.fired.empty();

    std::optional<Millis> latest;
    for (const MomentIndex moment : round.fired) {
        const Transition& transition = state_.net().transitions[moment];
        if (transition.region == 0)
            latest = std::max(latest.value_or(transition.date), transition.date);
        loops_.momentHasFired(moment);
    }
    if (latest) {
        state_.lastDate = *latest;
        state_.lastFired = state_.now;
    }

    for (const Action& action : round.actions) {
        objectPlayer_.perform(action);
        loops_.pointHasPlayed(action.point);
        if (const ObjectIndex index = objectOf(action.point);
            !isEnd(action.point) && !round.reached.empty())
            state_.objects[index].pass.overtookHeld = state_.page().loopAround(index) != rootIndex;
    }
    for (const MomentIndex moment : round.fired)
        if (state_.net().transitions[moment].isCue)
            cues_.cueHasFired(moment);
}

void Sequencer::reportBrokenRules() {
    for (const ObjectIndex index : state_.rules.takeChanged()) {
        const Object& constraint = state_.page()[index];
        const Result<bool> verdict = state_.rules.holds(index);
        const bool isBroken = !verdict.value_or(false);
        if (std::exchange(state_.objects[index].pass.isBroken, isBroken) || !isBroken)
            continue;

        std::string detail = verdict ? "" : "(" + verdict.error().message + ")";
        for (const ObjectIndex offender :
             offenders(*constraint.content->rule, state_.rules.voicesOf(index)))
            detail += (detail.empty() ? "" : " ") + state_.page()[offender].id;
        writer_.say(Word::Broken, constraint.id, std::move(detail));
    }
}

void Sequencer::adopt(std::shared_ptr<const CompiledScore> compiled,
                      std::span<const ObjectIndex> origins) {
    state_.adopt(std::move(compiled), origins);
    followState();
    objectPlayer_.followEdits();
}

void Sequencer::swapScore(PerformanceState& changed,
                          std::span<const std::optional<ObjectIndex>> indices,
                          TriggerIndex& triggers) {
    state_.swapScore(changed, indices);
    cues_.triggers().swapScore(triggers);
    forgetOldNet();
    objectPlayer_.followEdits();
}

void Sequencer::followState() {
    cues_.triggers().followChange();
    forgetOldNet();
}

void Sequencer::keepHolding() {
    for (const MomentIndex moment : held_)
        state_.marking.hold(moment, state_.now - ScoreTime::tick());
}

void Sequencer::forgetOldNet() {
    held_.clear();
    isMarkedAfresh_ = true;
    // What a rule has kept waiting takes its turn with what is due now, and not before it.
    while (const auto moment = state_.marking.next(Step::Fire, state_.now - ScoreTime::tick())) {
        state_.marking.resume(*moment, state_.now);
        held_.push_back(*moment);
    }
    cues_.followChange();
    loops_.disturb();
}

} // namespace fermata
