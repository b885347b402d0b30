#include "engine/machine/sequencer.h"

#include "engine/store/judge.h"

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
    if (hasPutOff_)
        run(true);
}

void Sequencer::hear(const Input& input) {
    if (!cues_.isTrigger(input))
        return;
    if (hasPutOff_ && !cues_.findsArmed(input))
        catchUp();
    loops_.disturb();
    cues_.hear(input);
    run(false);
}

void Sequencer::fireByHand(std::string_view eventId, const Message& request) {
    catchUp();
    loops_.disturb();
    cues_.fireByHand(eventId, request);
    run(false);
}

bool Sequencer::finishInstant() {
    // A time-out can arm another cue whose own deadline is now.
    while (cues_.timeOutExpired())
        run(false);
    do
        run(true);
    while (cues_.timeOutExpired());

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
    } while (!hasPutOff_ &&
             (fireDue(isFinal) || cues_.armReady() || (!hasPutOff_ && loops_.startPasses())));
}

bool Sequencer::fireDue(bool isFinal) {
    if (!situation_.marking.next(Step::Fire, situation_.now))
        return false;
    for (const MomentIndex moment : std::exchange(held_, {}))
        situation_.marking.resume(moment, situation_.now);

    Judge judge{situation_};
    const std::optional<Round> round = isFinal ? judge.fire() : judge.fireIfClear();
    hasPutOff_ = !round;
    if (!round)
        return false;

    commit(*round);
    for (const Hold& hold : judge.holds(*round))
        if (!std::exchange(situation_.objects[hold.texture].pass.wasHeld, true))
            outlet_.say(Word::Held, situation_.page()[hold.texture].id,
                        situation_.page()[hold.conflicts.front().constraint].id);
    return true;
}

void Sequencer::commit(const Round& round) {
    held_ = round.held;
    hasMoved_ = hasMoved_ || !round.actions.empty();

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

void Sequencer::adopt(std::unique_ptr<const Piece> piece, std::span<const ObjectIndex> origins) {
    situation_.adopt(std::move(piece), origins);
    held_.clear();
    cues_.rewire();
    ensemble_.followEdits();
    loops_.disturb();
}

} // namespace fermata
