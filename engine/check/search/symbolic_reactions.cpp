// How the outcome of a reaction depends on time.

#include "engine/check/search/symbolic_stepper.h"
#include "engine/core/changes/change.h"

#include <algorithm>

namespace fermata {
namespace {

/// Whether a change makes a box that is playing end with its parent. The parent's end is then timed
/// from children that may be long over.
bool tiesAnEndToItsBox(const PerformanceState& before, const Variants::Outcome& outcome) {
    const auto endsWithParent = [](const CompiledScore& compiled, ObjectIndex index) {
        return compiled.net.momentOf[endOf(index)] ==
               compiled.net.momentOf[endOf(compiled.page()[index].parent)];
    };
    for (ObjectIndex index = 1; index < outcome.origins.size(); ++index)
        if (const ObjectIndex former = outcome.origins[index];
            before.playing.contains(former) && endsWithParent(*outcome.compiled, index) &&
            !endsWithParent(*before.compiled, former))
            return true;
    return false;
}

} // namespace

bool SymbolicStepper::react(BoundRecorder& recorder, std::size_t position,
                            const Reaction& reaction) {
    PerformanceState& state = performance_.state;
    const Past past = pastOf(state);
    fixNow(recorder, position, past);
    if (recorder.needsRestart())
        return false;
    const Variants::Outcome& outcome = variants_.outcomeOf(*state.compiled, position, past);
    if (!outcome.compiled || !fits(recorder, outcome)) {
        faults_.push_back({Fault::Type::Refusal, reaction.id});
        return false;
    }

    if (tiesAnEndToItsBox(state, outcome) && std::exchange(mayMerge_, false))
        recorder.requestRestart();
    performance_.sequencer.adopt(outcome.compiled, outcome.origins);
    performance_.reactions.conditions.forgetObjects();
    recorder.follow(outcome.origins);

    // The new net has other delays, so the ages of the tokens are compared with those too.
    for (const Timer& timer : codec_.tokenTimers()) {
        const auto points = state.net().points[timer.mark.index];
        if (const auto clock = recorder.clockOf(timer.mark))
            recorder.decide(Bound::atMost(*clock, timer.age - 1));
        else if (state.net().transitions[timer.mark.index].region == 0)
            recorder.needAge(points.front(), timer.age);
    }
    if (!alphabet_.hasGo() && hasSharedCue(state.page(), state.net()))
        lacksGo_ = true;
    return true;
}

bool SymbolicStepper::isFalseForGood(const Term& condition) {
    const auto isAlsoFalse = [this](const Term& operand) { return isFalseForGood(operand); };
    if (condition.op == Op::Or)
        return std::ranges::all_of(condition.operands, isAlsoFalse);

    const Page& page = performance_.state.page();
    Conditions& conditions = performance_.reactions.conditions;
    bool isSettled = true;
    bool mayFail = false;
    forEachTerm(condition, [&](const Term& term) {
        mayFail = mayFail || (term.op >= Op::Add && term.op <= Op::Modulo);
        if (asksAboutObject(term.op))
            isSettled = isSettled &&
                        conditions.holds({.op = Op::Ended, .name = term.name}) == true &&
                        page.loopAround(*page.find(term.name)) == rootIndex;
        else if (asksAboutSignal(term.op) || term.op == Op::Count)
            isSettled = false;
    });
    if (isSettled)
        return conditions.holds(condition) == false;
    return condition.op == Op::And && !mayFail &&
           std::ranges::any_of(condition.operands, isAlsoFalse);
}

/// "Now" is the age of the last moment fired, turned into a date, until it reaches the next
/// moment's.
void SymbolicStepper::fixNow(BoundRecorder& recorder, std::size_t reaction, const Past& past) {
    const PerformanceState& state = performance_.state;
    const Ticks gap = (state.nextDate() - state.lastDate).count();
    const std::optional<Clock> clock = recorder.clockOf({Mark::Type::LastFired});
    if (!clock)
        recorder.needAgeOfLastFired(gap);
    if (clock.value_or(0) == 0 || recorder.decide(Bound::atLeast(*clock, gap)))
        return;
    const Millis steady = Variants::steadyUntil(*state.compiled, reaction, past, state.nextDate());
    recorder.decide(Bound::atLeast(*clock, recorder.ageOf(*clock)));
    recorder.decide(Bound::atMost(*clock, (steady - state.lastDate).count()));
}

bool SymbolicStepper::fits(BoundRecorder& recorder, const Variants::Outcome& outcome) {
    const auto former = [&](Point point) {
        return samePointOf(outcome.origins[objectOf(point)], point);
    };
    return std::ranges::all_of(outcome.limits, [&](const FitLimit& limit) {
        const std::optional<Clock> from = recorder.clockOfPoint(former(limit.from));
        const std::optional<Clock> to = limit.to ? recorder.clockOfPoint(former(*limit.to)) : 0;
        if (from && to)
            return recorder.decide({*from, *to, limit.most});
        if (!from && to == 0) {
            recorder.needAge(former(limit.from), limit.most + 1);
            return false;
        }
        if (!to && (limit.present || from == 0)) {
            recorder.needAge(former(*limit.to), limit.present.value_or(0) - limit.most);
            return true;
        }
        recorder.needAge(former(limit.from), Timer::endless);
        recorder.needAge(former(*limit.to), Timer::endless);
        return true;
    });
}

} // namespace fermata
