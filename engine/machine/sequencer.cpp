#include "engine/machine/sequencer.h"

namespace fermata {

using Step = Marking::Step;

Sequencer::Sequencer(Situation& situation, Outlet& outlet)
    : situation_(situation), outlet_(outlet) {}

Time Sequencer::nextTime() const {
    return std::min(situation_.marking.nextTime(), rack_.nextTime());
}

void Sequencer::proceed() {
    rack_.release(situation_.now);
    run(false);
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
        deferred_.push_back({input.message, input.isPress, input.isReversedPress});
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
        hear({input.message, input.isPress, input.isReversedPress});
}

void Sequencer::fireByHand(std::string_view eventId, const Message& request) {
    catchUp();
    loops_.disturb();
    hasMoved_ = true;
    cues_.fireByHand(eventId, request);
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
    } while (situation_.marking.next(Step::TimeOut, situation_.now));

    rack_.play(situation_.now);
    if (hasMoved_)
        reportBrokenRules();
    return std::exchange(hasMoved_, false);
}

void Sequencer::run(bool isFinal) {
    hasPutOff_ = false;
    do {
        // A time-out may end a loop, and then nothing in it should have started in this instant.
        if (!isFinal && situation_.marking.next(Step::TimeOut, situation_.now) &&
            loops_.isAnyPlaying())
            hasPutOff_ = true;
    } while ((!hasPutOff_ && fireDue(isFinal)) || armReady() ||
             (!hasPutOff_ && loops_.startPasses()));
}

bool Sequencer::armReady() {
    const bool armedAny = cues_.armReady();
    hasMoved_ = hasMoved_ || armedAny;
    return armedAny;
}

bool Sequencer::fireDue(bool isFinal) {
    if (!situation_.marking.next(Step::Fire, situation_.now))
        return false;
    for (const MomentIndex moment : std::exchange(held_, {}))
        situation_.marking.resume(moment, situation_.now);

    Judge judge{situation_, seniority_};
    const std::optional<Round> round = isFinal ? judge.fire() : judge.fireIfClear();
    hasPutOff_ = !round;
    if (!round)
        return false;

    commit(*round);
    for (const Hold& hold : judge.holds(*round))
        if (!std::exchange(situation_.objects[hold.texture].pass.wasHeld, true))
            outlet_.say(Word::Held, situation_.page()[hold.texture].id,
                        situation_.page()[hold.conflicts.front().constraint].id,
                        clashOf(situation_.page(), hold.conflicts.front()));
    return true;
}

void Sequencer::commit(const Round& round) {
    held_ = round.held;
    seniority_.clear();
    hasMoved_ = hasMoved_ || !round.fired.empty();

    std::optional<Millis> latest;
    for (const MomentIndex moment : round.fired) {
        const Transition& transition = situation_.net().transitions[moment];
        if (transition.region == 0)
            latest = std::max(latest.value_or(transition.date), transition.date);
        loops_.momentHasFired(moment);
    }
    if (latest) {
        situation_.lastDate = *latest;
        situation_.lastFired = situation_.now;
    }

    for (const Action& action : round.actions) {
        ensemble_.perform(action);
        loops_.pointHasPlayed(action.point);
        if (const ObjectIndex index = objectOf(action.point);
            !isEnd(action.point) && !round.reached.empty())
            situation_.objects[index].pass.overtookHeld =
                situation_.page().loopAround(index) != rootIndex;
    }
    for (const MomentIndex moment : round.fired)
        if (situation_.net().transitions[moment].isCue)
            cues_.cueHasFired(moment);
}

void Sequencer::reportBrokenRules() {
    for (const ObjectIndex index : situation_.store) {
        const Object& constraint = situation_.page()[index];
        if (!constraint.content->rule)
            continue;
        const Expression& rule = *constraint.content->rule;
        const std::vector<Voice> voices = voicesOf(situation_, *constraint.content);
        const Result<bool> verdict = ruleHolds(rule, voices);
        const bool isBroken = !verdict.value_or(false);
        if (std::exchange(situation_.objects[index].pass.isBroken, isBroken) || !isBroken)
            continue;

        std::string detail = verdict ? "" : "(" + verdict.error().message + ")";
        for (const ObjectIndex offender : offenders(rule, voices))
            detail += (detail.empty() ? "" : " ") + situation_.page()[offender].id;
        outlet_.say(Word::Broken, constraint.id, std::move(detail));
    }
}

void Sequencer::adopt(std::shared_ptr<const Piece> piece, std::span<const ObjectIndex> origins) {
    situation_.adopt(std::move(piece), origins);
    followSituation();
    ensemble_.followEdits();
}

void Sequencer::followSituation() {
    held_.clear();
    cues_.rewire();
    loops_.disturb();
}

} // namespace fermata
