// How the outcome of a reaction depends on time.

#include "engine/check/search/rig.h"
#include "engine/reactions/change.h"

#include <algorithm>

namespace fermata {
namespace {

/// Whether a change makes a box that is playing end with its parent. The parent's end is then timed
/// from children that may be long over.
bool tiesAnEndToItsBox(const Situation& before, const Variants::Outcome& outcome) {
    const auto endsWithParent = [](const Piece& piece, ObjectIndex index) {
        return piece.net.momentOf[endOf(index)] ==
               piece.net.momentOf[endOf(piece.page()[index].parent)];
    };
    for (ObjectIndex index = 1; index < outcome.origins.size(); ++index)
        if (const ObjectIndex former = outcome.origins[index];
            before.playing.contains(former) && endsWithParent(*outcome.piece, index) &&
            !endsWithParent(*before.piece, former))
            return true;
    return false;
}

} // namespace

bool Rig::react(Cell& cell, std::size_t position, const Reaction& reaction) {
    Situation& situation = works_.situation;
    const Past past = pastOf(situation);
    fixNow(cell, position, past);
    if (cell.isSpoilt())
        return false;
    const Variants::Outcome& outcome = variants_.outcomeOf(*situation.piece, position, past);
    if (!outcome.piece || !fits(cell, outcome)) {
        faults_.push_back({Fault::Type::Refusal, reaction.id});
        return false;
    }

    if (tiesAnEndToItsBox(situation, outcome) && std::exchange(mayMerge_, false))
        cell.spoil();
    works_.sequencer.adopt(outcome.piece, outcome.origins);
    works_.reactor.conditions.forgetObjects();
    cell.follow(outcome.origins);

    // The new net measures the old tokens against other ages.
    for (const Timer& timer : keeper_.tokenTimers()) {
        const auto points = situation.net().points[timer.mark.index];
        if (const auto clock = cell.clockOf(timer.mark))
            cell.decide(Bound::atMost(*clock, timer.age - 1));
        else if (situation.net().transitions[timer.mark.index].region == 0)
            cell.needAge(points.front(), timer.age);
    }
    if (!alphabet_.hasGo() && hasSharedCue(situation.page(), situation.net()))
        lacksGo_ = true;
    return true;
}

bool Rig::isLost(const Term& condition) {
    const auto isAlsoLost = [this](const Term& operand) { return isLost(operand); };
    if (condition.op == Op::Or)
        return std::ranges::all_of(condition.operands, isAlsoLost);

    const Page& page = works_.situation.page();
    Conditions& conditions = works_.reactor.conditions;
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
           std::ranges::any_of(condition.operands, isAlsoLost);
}

/// "Now" is the age of the last moment fired, turned into a date, until it reaches the next
/// moment's.
void Rig::fixNow(Cell& cell, std::size_t reaction, const Past& past) {
    const Situation& situation = works_.situation;
    const Ticks gap = (situation.nextDate() - situation.lastDate).count();
    const std::optional<Clock> clock = cell.clockOf({Mark::Type::LastFired});
    if (!clock)
        cell.needAgeOfLastFired(gap);
    if (clock.value_or(0) == 0 || cell.decide(Bound::atLeast(*clock, gap)))
        return;
    const Millis steady =
        Variants::steadyUntil(*situation.piece, reaction, past, situation.nextDate());
    cell.decide(Bound::atLeast(*clock, cell.ageOf(*clock)));
    cell.decide(Bound::atMost(*clock, (steady - situation.lastDate).count()));
}

bool Rig::fits(Cell& cell, const Variants::Outcome& outcome) {
    const auto former = [&](Point point) {
        return samePointOf(outcome.origins[objectOf(point)], point);
    };
    return std::ranges::all_of(outcome.limits, [&](const FitLimit& limit) {
        const std::optional<Clock> from = cell.clockOfPoint(former(limit.from));
        const std::optional<Clock> to = limit.to ? cell.clockOfPoint(former(*limit.to)) : 0;
        if (from && to)
            return cell.decide({*from, *to, limit.most});
        if (!from && to == 0) {
            cell.needAge(former(limit.from), limit.most + 1);
            return false;
        }
        if (!to && (limit.present || from == 0)) {
            cell.needAge(former(*limit.to), limit.present.value_or(0) - limit.most);
            return true;
        }
        cell.needAge(former(limit.from), Timer::endless);
        cell.needAge(former(*limit.to), Timer::endless);
        return true;
    });
}

} // namespace fermata
