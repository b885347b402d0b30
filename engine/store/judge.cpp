#include "engine/store/judge.h"

#include "engine/store/dependence.h"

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

Round Judge::beginTrial() {
    std::set<MomentIndex> blocked;
    for (const auto& [moment, hold] : holds_)
        blocked.insert(blocked.end(), moment);
    situation_.marking.beginTrial();
    return fireRound(situation_, blocked);
}

std::vector<Action*> Judge::newcomers(Round& round) const {
    const Page& page = situation_.page();
    std::map<MomentIndex, ObjectIndex> skipping;
    for (const MomentIndex moment : round.fired)
        if (situation_.net().transitions[moment].isCue)
            for (const ObjectIndex event : situation_.piece->eventsAt(moment))
                if (situation_.objects[event].pass.hasTimedOut && page[event].content->skipsLate)
                    skipping.emplace(moment, event);

    std::vector<Action*> sounding;
    std::set<ObjectIndex> muted;
    for (Action& action : round.actions) {
        const ObjectIndex index = objectOf(action.point);
        if (isEnd(action.point) || page[index].kind != Kind::Texture)
            continue;
        const ObjectIndex parent = page[index].parent;
        if (situation_.objects[parent].pass.isMuted || muted.contains(parent))
            mute(action, std::nullopt);
        else if (const auto skip = skipping.find(situation_.net().momentOf[action.point]);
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

std::optional<Round> Judge::fireIfClear() {
    Round round = beginTrial();
    const std::vector<Action*> starts = newcomers(round);
    const bool isClear = !situation_.piece->hasRules || starts.empty() ||
                         Hearing{situation_, round.actions}.allowsAll(objectsOf(starts));
    situation_.marking.endTrial(isClear);
    if (isClear)
        return round;
    const std::size_t turn = seniority_.size();
    for (const MomentIndex moment : round.fired)
        seniority_.emplace(moment, turn);
    return std::nullopt;
}

Round Judge::fire() {
    for (bool isSettled = false;;) {
        Trial trial = attempt();
        const bool stands = trial.found.empty() && (isSettled || trial.round.reached.empty());
        situation_.marking.endTrial(stands);
        if (stands)
            return std::move(trial.round);

        if (trial.found.empty()) {
            isSettled = !pardonOne(trial.round) && !muteOneFrozen(trial.round);
            continue;
        }
        for (auto& [moment, hold] : holds_)
            hold.isStale = true;
        holds_.merge(trial.found);
    }
}

Judge::Trial Judge::attempt(const Round* senior) {
    Trial trial{beginTrial(), {}};
    std::vector<Action*> starts = newcomers(trial.round);
    Hearing hearing{situation_, trial.round.actions};
    if (hearing.allowsAll(objectsOf(starts)))
        return trial;

    const auto& momentOf = situation_.net().momentOf;
    std::ranges::stable_sort(starts, {}, [&](const Action* action) {
        const auto turn = seniority_.find(momentOf[action->point]);
        return turn == seniority_.end() ? seniority_.size() : turn->second;
    });
    if (senior != nullptr) {
        const std::set<MomentIndex> first{senior->fired.begin(), senior->fired.end()};
        std::ranges::stable_partition(
            starts, [&](const Action* action) { return first.contains(momentOf[action->point]); });
    }
    std::set<ObjectIndex> muted;
    for (Action* action : starts) {
        const ObjectIndex index = objectOf(action->point);
        if (muted.contains(situation_.page()[index].parent))
            mute(*action, std::nullopt);
        else
            decide(*action, hearing, trial.found);
        if (action->verdict == Verdict::Mute)
            muted.insert(index);
        if (trial.found.contains(momentOf[action->point]) && !isInert(momentOf[action->point]))
            break;
    }
    return trial;
}

void Judge::decide(Action& action, Hearing& hearing, Holds& found) {
    const ObjectIndex index = objectOf(action.point);
    const Content& content = *situation_.page()[index].content;
    std::vector<Conflict> conflicts = hearing.conflictsOf(index);
    if (conflicts.empty()) {
        hearing.admit(index, content.parameters);
        return;
    }

    const MomentIndex moment = situation_.net().momentOf[action.point];
    if (content.onConflict == OnConflict::Wait &&
        situation_.marking.deadline(moment) > situation_.now) {
        found[moment] = {index, std::move(conflicts)};
        return;
    }
    mute(action, conflicts.front().constraint);
    action.clash = clashOf(situation_.page(), conflicts.front());
    if (content.onConflict == OnConflict::Modify)
        if (auto parameters = hearing.modified(index)) {
            action.verdict = Verdict::Modify;
            action.parameters = *parameters;
            hearing.admit(index, chosen_.emplace_back(std::move(*parameters)));
        }
}

/// Whether holding a moment of the round on trial leaves the rest of that round as it is.
bool Judge::isInert(MomentIndex moment) const {
    const Net& net = situation_.net();
    return net.points[moment].size() == 1 &&
           std::ranges::none_of(net.outputs[moment], [&](std::uint32_t output) {
               return net.places[output].atLeast &&
                      situation_.marking.hasFired(net.places[output].to);
           });
}

/// A texture may have been held for a voice that a later hold kept from starting after all. This
/// lets the first such one go, and brings the conflicts of the others up to date.
bool Judge::pardonOne(const Round& standing) {
    for (const MomentIndex moment : standing.reached) {
        if (!holds_.at(moment).isStale)
            continue;
        Hold hold = std::move(holds_.extract(moment).mapped());
        Holds found = attempt(&standing).found;
        situation_.marking.endTrial(false);

        if (found.contains(moment)) {
            holds_[moment] = std::move(found[moment]);
        } else if (pardoned_.insert(moment).second) {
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
bool Judge::muteOneFrozen(const Round& standing) {
    Dependence dependence{situation_, standing.reached};
    const auto canEnd = [&](ObjectIndex index) { return dependence.canMakeWay(index); };
    for (const MomentIndex moment : standing.reached) {
        const Hold& hold = holds_.at(moment);
        for (const Conflict& conflict : hold.conflicts) {
            const bool isFrozen = !canBeReleased(conflict, canEnd);
            if (!isFrozen && !hold.isStale)
                continue;
            frozen_[hold.texture] = {startOf(hold.texture), Verdict::Mute, conflict.constraint,
                                     clashOf(situation_.page(), conflict)};
            frozen_[hold.texture].clash->isHopeless = isFrozen;
            holds_.clear();
            pardoned_.clear();
            return true;
        }
    }
    return false;
}

std::vector<Hold> Judge::holds(const Round& round) const {
    std::vector<Hold> waiting;
    waiting.reserve(round.reached.size());
    for (const MomentIndex moment : round.reached)
        waiting.push_back(holds_.at(moment));
    return waiting;
}

} // namespace fermata
