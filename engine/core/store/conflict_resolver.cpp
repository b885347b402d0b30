#include "engine/core/store/conflict_resolver.h"

#include "engine/core/store/dependence.h"

#include <algorithm>

namespace fermata {
namespace {

using Verdict = Action::Verdict;

std::vector<ObjectIndex> objectsOf(std::span<Action* const> actions) {
    std::vector<ObjectIndex> objects;
    for (const Action* action : actions)
        objects.push_back(objectOf(action->point));
    return objects;
}

void mute(Action& action, std::optional<ObjectIndex> cause) {
    action.verdict = Verdict::Mute;
    action.cause = cause;
}

} // namespace

Round ConflictResolver::beginTrial() {
    if (state_.checkpoint)
        state_.checkpoint();
    std::set<MomentIndex> blocked;
    for (const auto& [moment, hold] : holds_)
        blocked.insert(blocked.end(), moment);
    state_.marking.beginTrial();
    return fireRound(state_, blocked);
}

std::vector<Action*> ConflictResolver::soundingStarts(Round& round) const {
    const Page& page = state_.page();
    std::map<MomentIndex, ObjectIndex> skipping;
    for (const MomentIndex moment : round.fired)
        if (state_.net().transitions[moment].isCue)
            for (const ObjectIndex event : state_.compiled->eventsAt(moment))
                if (state_.objects[event].pass.hasTimedOut && page[event].content->skipsLate)
                    skipping.emplace(moment, event);

    std::vector<Action*> sounding;
    std::set<ObjectIndex> muted;
    for (Action& action : round.actions) {
        const ObjectIndex index = objectOf(action.point);
        if (isEnd(action.point) || page[index].kind != Kind::Texture)
            continue;
        const ObjectIndex parent = page[index].parent;
        if (state_.objects[parent].pass.isMuted || muted.contains(parent))
            mute(action, std::nullopt);
        else if (const auto skip = skipping.find(state_.net().momentOf[action.point]);
                 skip != skipping.end())
            mute(action, skip->second);
        else if (const auto frozen = frozen_.find(index); frozen != frozen_.end())
            action = frozen->second;

        if (action.verdict == Verdict::Mute)
            muted.insert(index);
        else
            sounding.push_back(&action);
    }
    return sounding;
}

bool ConflictResolver::isClear(Round& round) const {
    const std::vector<Action*> starts = soundingStarts(round);
    return !state_.compiled->hasRules || starts.empty() ||
           RuleCheck{state_, round.actions}.allowsAll(objectsOf(starts));
}

Round ConflictResolver::sureToFire(bool mayGrow) {
    Round round = beginTrial();
    const bool stands = !state_.compiled->hasRules || (!mayGrow && isClear(round));
    state_.marking.endTrial(false);
    if (stands)
        return round;

    std::set<MomentIndex> mayWait;
    for (const Action* start : soundingStarts(round))
        if (state_.page()[objectOf(start->point)].content->onConflict == OnConflict::Wait)
            mayWait.insert(state_.net().momentOf[start->point]);
    state_.marking.beginTrial();
    round = fireRound(state_, mayWait);
    state_.marking.endTrial(false);
    return round;
}

std::optional<Round> ConflictResolver::fireIfClear() {
    Round round = beginTrial();
    const bool stands = isClear(round);
    state_.marking.endTrial(stands);
    if (stands)
        return round;
    const std::size_t turn = dueOrder_.size();
    for (const MomentIndex moment : round.fired)
        dueOrder_.emplace(moment, turn);
    return std::nullopt;
}

Round ConflictResolver::fire() {
    for (bool isSettled = false;;) {
        Trial trial = attempt();
        const bool stands = trial.found.empty() && (isSettled || trial.round.reached.empty());
        state_.marking.endTrial(stands);
        if (stands)
            return std::move(trial.round);

        if (trial.found.empty()) {
            isSettled = !dropOneNeedlessHold(trial.round) && !muteOneFrozen(trial.round);
            continue;
        }
        for (auto& [moment, hold] : holds_)
            hold.isStale = true;
        holds_.merge(trial.found);
    }
}

ConflictResolver::Trial ConflictResolver::attempt(const Round* judgedFirst) {
    Trial trial{beginTrial(), {}};
    std::vector<Action*> starts = soundingStarts(trial.round);
    RuleCheck ruleCheck{state_, trial.round.actions};
    if (ruleCheck.allowsAll(objectsOf(starts)))
        return trial;

    const auto& momentOf = state_.net().momentOf;
    std::ranges::stable_sort(starts, {}, [&](const Action* action) {
        const auto turn = dueOrder_.find(momentOf[action->point]);
        return turn == dueOrder_.end() ? dueOrder_.size() : turn->second;
    });
    if (judgedFirst != nullptr) {
        const std::set<MomentIndex> first{judgedFirst->fired.begin(), judgedFirst->fired.end()};
        std::ranges::stable_partition(
            starts, [&](const Action* action) { return first.contains(momentOf[action->point]); });
    }
    std::set<ObjectIndex> muted;
    for (Action* action : starts) {
        const ObjectIndex index = objectOf(action->point);
        if (muted.contains(state_.page()[index].parent))
            mute(*action, std::nullopt);
        else
            decide(*action, ruleCheck, trial.found);
        if (action->verdict == Verdict::Mute)
            muted.insert(index);
        if (trial.found.contains(momentOf[action->point]) &&
            !holdsNothingElse(momentOf[action->point]))
            break;
    }
    return trial;
}

void ConflictResolver::decide(Action& action, RuleCheck& ruleCheck, Holds& found) {
    const ObjectIndex index = objectOf(action.point);
    const Content& content = *state_.page()[index].content;
    std::vector<Conflict> conflicts = ruleCheck.conflictsOf(index);
    if (conflicts.empty()) {
        ruleCheck.admit(index, content.parameters);
        return;
    }

    const MomentIndex moment = state_.net().momentOf[action.point];
    if (content.onConflict == OnConflict::Wait && state_.marking.deadline(moment) > state_.now) {
        found[moment] = {index, std::move(conflicts)};
        return;
    }
    mute(action, conflicts.front().constraint);
    action.clash = clashOf(state_.page(), conflicts.front());
    if (content.onConflict == OnConflict::Modify)
        if (auto parameters = ruleCheck.modified(index)) {
            action.verdict = Verdict::Modify;
            action.parameters = *parameters;
            ruleCheck.admit(index, chosen_.emplace_back(std::move(*parameters)));
        }
}

/// Whether holding a moment of the round on trial leaves the rest of that round as it is.
bool ConflictResolver::holdsNothingElse(MomentIndex moment) const {
    const Net& net = state_.net();
    return net.points[moment].size() == 1 &&
           std::ranges::none_of(net.outputs[moment], [&](std::uint32_t output) {
               return net.places[output].atLeast && state_.marking.hasFired(net.places[output].to);
           });
}

/// A texture may have been held for a voice that a later hold kept from starting after all. This
/// lets the first such one go, and brings the conflicts of the others up to date.
bool ConflictResolver::dropOneNeedlessHold(const Round& standing) {
    for (const MomentIndex moment : standing.reached) {
        if (!holds_.at(moment).isStale)
            continue;
        Hold hold = std::move(holds_.extract(moment).mapped());
        Holds found = attempt(&standing).found;
        state_.marking.endTrial(false);

        if (found.contains(moment)) {
            holds_[moment] = std::move(found[moment]);
        } else if (dropped_.insert(moment).second) {
            for (auto& [other, itsHold] : holds_)
                itsHold.isStale = true;
            return true;
        } else {
            holds_[moment] = std::move(hold);
        }
    }
    return false;
}

/// Mutes the first waiting texture whose every way out waits for a held moment itself. That frees
/// its moment, and perhaps the others' ways out, so the round is then tried again from the start.
bool ConflictResolver::muteOneFrozen(const Round& standing) {
    Dependence dependence{state_, standing.reached};
    const auto canEnd = [&](ObjectIndex index) { return dependence.canMakeWay(index); };
    for (const MomentIndex moment : standing.reached) {
        const Hold& hold = holds_.at(moment);
        for (const Conflict& conflict : hold.conflicts) {
            const bool isFrozen = !canBeReleased(conflict, canEnd);
            if (!isFrozen && !hold.isStale)
                continue;
            frozen_[hold.texture] = {startOf(hold.texture), Verdict::Mute, conflict.constraint,
                                     clashOf(state_.page(), conflict)};
            frozen_[hold.texture].clash->isHopeless = isFrozen;
            holds_.clear();
            dropped_.clear();
            return true;
        }
    }
    return false;
}

std::vector<Hold> ConflictResolver::holds(const Round& round) const {
    std::vector<Hold> waiting;
    waiting.reserve(round.reached.size());
    for (const MomentIndex moment : round.reached)
        waiting.push_back(holds_.at(moment));
    return waiting;
}

} // namespace fermata
