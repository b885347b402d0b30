#include "engine/core/cues/trigger_index.h"

#include "engine/core/inputs/control.h"

#include <algorithm>

namespace fermata {

TriggerIndex::TriggerIndex(const PerformanceState& state, std::shared_ptr<const TriggerList> known)
    : state_(state), triggers_(known ? std::move(known) : std::make_shared<const TriggerList>()),
      entries_(triggers_->size()) {
    entryFor({control::go()});
    followChange();
}

void TriggerIndex::followChange() {
    for (Entry& entry : entries_)
        entry.listeners.clear();
    entryOf_.assign(state_.page().objects.size(), nullptr);
    for (MomentIndex moment = 0; moment < state_.net().transitions.size(); ++moment)
        if (state_.net().transitions[moment].isCue && isToCome(moment))
            connect(moment);
}

void TriggerIndex::swapScore(TriggerIndex& changed) {
    auto next = changed.entries_.begin();
    for (const Entry& entry : entries_) {
        next->guardedUntil = entry.guardedUntil;
        next->lateUntil = entry.lateUntil;
        ++next;
    }
    triggers_.swap(changed.triggers_);
    unshared_.swap(changed.unshared_);
    entries_.swap(changed.entries_);
    entryOf_.swap(changed.entryOf_);
}

std::shared_ptr<const TriggerList> TriggerIndex::share() {
    unshared_.reset();
    return triggers_;
}

TriggerIndex::Entry& TriggerIndex::entryFor(const Trigger& trigger) {
    if (const auto number = triggers_->find(trigger))
        return entries_[*number];
    if (!unshared_)
        triggers_ = unshared_ = std::make_shared<TriggerList>(*triggers_);
    unshared_->add(trigger);
    return entries_.emplace_back();
}

/// Whether it has not fired, and no loop around it has ended.
bool TriggerIndex::isToCome(MomentIndex cue) const {
    if (state_.marking.hasFired(cue))
        return false;
    ObjectIndex loop = state_.net().regions[state_.net().transitions[cue].region].owner;
    while (loop != rootIndex && !state_.objects[loop].pass.end)
        loop = state_.page().loopAround(loop);
    return loop == rootIndex;
}

TriggerIndex::CueOrder TriggerIndex::orderOf(MomentIndex cue) const {
    ObjectIndex first = rootIndex;
    for (auto point = state_.net().points[cue].begin(); first == rootIndex; ++point)
        first = objectOf(*point);
    return {state_.net().transitions[cue].date, first, cue};
}

std::vector<TriggerIndex::Entry*> TriggerIndex::entriesOf(MomentIndex cue) {
    std::vector<Entry*> entries{&entries_.front()};
    for (const ObjectIndex event : state_.compiled->eventsAt(cue)) {
        if (entryOf_[event] == nullptr)
            entryOf_[event] = &entryFor(*state_.page()[event].content->trigger);
        entries.push_back(entryOf_[event]);
    }
    return entries;
}

void TriggerIndex::connect(MomentIndex cue) {
    for (Entry* entry : entriesOf(cue))
        entry->listeners.insert(orderOf(cue));
}

void TriggerIndex::disconnect(MomentIndex cue) {
    for (Entry* entry : entriesOf(cue))
        entry->listeners.erase(orderOf(cue));
}

void TriggerIndex::update(MomentIndex moment) {
    if (!state_.net().transitions[moment].isCue)
        return;
    if (isToCome(moment))
        connect(moment);
    else
        disconnect(moment);
}

std::vector<TriggerIndex::Entry*> TriggerIndex::entriesFiredBy(const Input& input) {
    std::vector<Entry*> fired;
    for (const std::size_t number : triggers_->candidates(input.message))
        if (input.fires((*triggers_)[number]))
            fired.push_back(&entries_[number]);
    return fired;
}

bool TriggerIndex::concerns(const Message& message) const {
    return std::ranges::any_of(triggers_->candidates(message), [&](std::size_t number) {
        return matches((*triggers_)[number], message);
    });
}

std::optional<MomentIndex> TriggerIndex::addressee(const Input& input) const {
    std::optional<std::tuple<Millis, bool, ObjectIndex, MomentIndex>> best;
    for (const std::size_t number : triggers_->candidates(input.message)) {
        const std::set<CueOrder>& listeners = entries_[number].listeners;
        if (listeners.empty() || !input.fires((*triggers_)[number]))
            continue;
        const Millis earliest = std::get<Millis>(*listeners.begin());
        for (const auto& [date, first, cue] : listeners) {
            if (date > earliest)
                break;
            const bool isArmed = state_.marking.phase(cue) == Marking::Phase::Armed;
            if (const std::tuple rank{date, !isArmed, first, cue}; !best || rank < *best)
                best = rank;
            if (isArmed)
                break;
        }
    }
    return best ? std::optional{std::get<3>(*best)} : std::nullopt;
}

} // namespace fermata
