#include "engine/core/cues/cue_tracker.h"

#include "engine/core/inputs/control.h"

#include <algorithm>

namespace fermata {
namespace {

/// A status must stay cheap however many cues a score has.
constexpr std::size_t mostCuesLookedAt = 256;
constexpr std::size_t mostUnarmedListed = 16;

constexpr std::size_t mostCuesToUndo = 16;

/// An input that fires a trigger, with unlikely values wherever it accepts any.
Message exampleOf(const Trigger& trigger) {
    constexpr std::int32_t unlikely = 16;
    Message example = trigger.pattern;
    if (example.isMidi() && example.type != MessageType::Sysex)
        example.arguments.resize(3, Wildcard{});
    for (const Comparison& comparison : trigger.comparisons)
        example.arguments[comparison.position] =
            passingValue(trigger, comparison.position).value_or(unlikely);
    std::ranges::replace(example.arguments, Argument{Wildcard{}}, Argument{unlikely});
    return example;
}

} // namespace

bool CueTracker::isAnswered(MomentIndex cue) const {
    return std::ranges::any_of(state_.compiled->eventsAt(cue), [this](ObjectIndex event) {
        return stateOf(event).isTriggered || stateOf(event).hasTimedOut;
    });
}

bool CueTracker::listens(MomentIndex cue) const {
    return state_.marking.phase(cue) == Phase::Armed && !isAnswered(cue);
}

bool CueTracker::armReady() {
    bool armedAny = false;
    while (const auto cue = state_.marking.next(Marking::Step::Arm, state_.now)) {
        armedAny = true;
        state_.marking.arm(*cue);
        std::vector<ObjectIndex> events = state_.compiled->eventsAt(*cue);
        for (const ObjectIndex event : events)
            if (!std::exchange(stateOf(event).isArmed, true))
                writer_.say(Word::Armed, state_.page()[event].id);

        std::erase_if(events, [this](ObjectIndex event) { return !stateOf(event).isRemembered; });
        if (isAnswered(*cue))
            releaseAfterPass(*cue);
        else if (!events.empty())
            accept(*cue, events);
    }
    return armedAny;
}

bool CueTracker::timeOutExpired() {
    bool expiredAny = false;
    while (const auto cue = state_.marking.next(Marking::Step::TimeOut, state_.now)) {
        expiredAny = true;
        state_.marking.release(*cue, state_.now);
        if (isAnswered(*cue))
            continue;
        for (const ObjectIndex event : state_.compiled->eventsAt(*cue)) {
            stateOf(event).hasTimedOut = state_.objects[event].wasMissed = true;
            state_.noteNews(event);
            writer_.say(Word::Timeout, state_.page()[event].id);
        }
        for (TriggerIndex::Entry* entry : triggers_.entriesOf(*cue))
            entry->lateUntil = state_.time + state_.compiled->score->grace;
    }
    return expiredAny;
}

bool CueTracker::findsArmed(const Input& input) const {
    const auto cue = triggers_.addressee(input);
    return cue && listens(*cue);
}

bool CueTracker::wouldHeed(const Input& input) {
    const auto entries = triggers_.entriesFiredBy(input);
    if (std::ranges::any_of(entries,
                            [this](const auto* entry) { return entry->lateUntil >= state_.time; }))
        return true;
    const auto cue = triggers_.addressee(input);
    if (!cue || std::ranges::any_of(entries, [this](const auto* entry) {
            return entry->guardedUntil > state_.time;
        }))
        return false;
    return listens(*cue) ||
           std::ranges::any_of(state_.compiled->eventsAt(*cue), [this](ObjectIndex event) {
               return state_.page()[event].content->holdsEarly && !stateOf(event).isRemembered;
           });
}

void CueTracker::hear(const Input& input) {
    const Time time = state_.time;
    const auto entries = triggers_.entriesFiredBy(input);
    if (entries.empty())
        return;

    std::optional<std::string> reason;
    for (TriggerIndex::Entry* entry : entries) {
        if (const auto late = std::exchange(entry->lateUntil, std::nullopt);
            late && time <= *late) {
            entry->guardedUntil = time + state_.compiled->score->guard;
            reason = takenAsLate;
        } else if (time < entry->guardedUntil && !reason) {
            reason = "too soon after the last cue";
        }
    }
    const auto cue = triggers_.addressee(input);
    if (!reason && !cue)
        reason = "no cue is left for it";
    if (!reason) {
        std::vector<ObjectIndex> events = state_.compiled->eventsAt(*cue);
        std::erase_if(events, [&](ObjectIndex event) {
            return input.message.type != MessageType::Go &&
                   !input.fires(*state_.page()[event].content->trigger);
        });
        reason = deliver(*cue, events);
        if (!reason)
            noteGiven(events.front());
    }
    if (reason)
        writer_.ignore(input.message, std::move(*reason));
}

void CueTracker::fireByHand(std::string_view eventId, const Message& request, bool isByPerformer) {
    const auto event = finder_.find(state_.page(), eventId);
    std::optional<std::string> reason = std::string{eventId} + " is not a cue still to come";
    if (event && state_.compiled->isInteractive[*event] && !stateOf(*event).start)
        reason = deliver(state_.net().momentOf[startOf(*event)], {*event});
    if (reason)
        writer_.ignore(request, std::move(*reason));
    else if (isByPerformer)
        noteGiven(*event);
}

void CueTracker::noteGiven(ObjectIndex event) {
    if (given_.size() == mostCuesToUndo)
        given_.erase(given_.begin());
    given_.push_back(state_.page()[event].id);
}

std::optional<ObjectIndex> CueTracker::lastGiven() const {
    const auto event = given_.empty() ? std::nullopt : finder_.find(state_.page(), given_.back());
    if (!event)
        return std::nullopt;
    const auto isGiven = [this](Point point) {
        return stateOf(objectOf(point)).isTriggered || stateOf(objectOf(point)).isRemembered;
    };
    const ObjectIndex loop = state_.page().loopAround(*event);
    const bool isInItsPass = loop == rootIndex || state_.objects[loop].passStart;
    return isInItsPass && std::ranges::any_of(
                              state_.net().points[state_.net().momentOf[startOf(*event)]], isGiven)
               ? event
               : std::nullopt;
}

std::string CueTracker::undoable() const {
    return lastGiven() ? given_.back() : std::string{};
}

std::optional<std::string> CueTracker::deliver(MomentIndex cue, std::vector<ObjectIndex> events) {
    const std::string& id = state_.page()[events.front()].id;
    if (isAnswered(cue))
        return id + " has had its trigger";
    if (state_.marking.phase(cue) == Phase::Armed) {
        accept(cue, events);
        return std::nullopt;
    }

    std::erase_if(events, [this](ObjectIndex event) {
        return !state_.page()[event].content->holdsEarly || stateOf(event).isRemembered;
    });
    if (events.empty())
        return id + " is not armed yet";
    for (const ObjectIndex event : events) {
        stateOf(event).isRemembered = true;
        writer_.say(Word::Remembered, state_.page()[event].id);
    }
    return std::nullopt;
}

void CueTracker::accept(MomentIndex cue, std::span<const ObjectIndex> events) {
    for (const ObjectIndex event : events) {
        stateOf(event).isTriggered = state_.objects[event].wasTriggered = true;
        state_.noteNews(event);
        writer_.say(Word::Trigger, state_.page()[event].id);
    }
    guard(cue);
    releaseAfterPass(cue);
}

void CueTracker::releaseAfterPass(MomentIndex cue) {
    const auto cutsAPass = [this](MomentIndex moment) {
        return std::ranges::any_of(state_.net().points[moment], [this](Point point) {
            const ObjectIndex index = objectOf(point);
            return isEnd(point) && state_.page()[index].content->finishPass &&
                   state_.objects[index].passStart;
        });
    };
    if (cutsAPass(cue) || std::ranges::any_of(state_.net().hurried[cue], cutsAPass))
        finishing_.push_back(cue);
    else
        state_.marking.release(cue, state_.now);
}

void CueTracker::guard(MomentIndex cue) {
    for (TriggerIndex::Entry* entry : triggers_.entriesOf(cue))
        entry->guardedUntil = state_.time + state_.compiled->score->guard;
}

void CueTracker::cueHasFired(MomentIndex cue) {
    guard(cue);
    triggers_.disconnect(cue);
}

void CueTracker::passHasEnded() {
    for (const MomentIndex cue : std::exchange(finishing_, {}))
        if (state_.marking.phase(cue) == Phase::Armed && isAnswered(cue))
            releaseAfterPass(cue);
}

void CueTracker::passHasStarted(ObjectIndex loop) {
    for (const ObjectIndex inner : state_.compiled->nesting.subtree(loop))
        if (state_.compiled->isInteractive[inner])
            triggers_.connect(state_.net().momentOf[startOf(inner)]);
}

void CueTracker::loopHasEnded(ObjectIndex loop) {
    for (const ObjectIndex inner : state_.compiled->nesting.subtree(loop))
        if (state_.compiled->isInteractive[inner])
            triggers_.disconnect(state_.net().momentOf[startOf(inner)]);
}

void CueTracker::followChange() {
    finishing_.clear();
    // The trace tells a second time that a cue is armed only if the change has closed its window.
    const std::vector<bool>& isInteractive = state_.compiled->isInteractive;
    for (ObjectIndex event = 0; event < isInteractive.size(); ++event) {
        if (!isInteractive[event] || !stateOf(event).isArmed)
            continue;
        const MomentIndex cue = state_.net().momentOf[startOf(event)];
        if (!state_.marking.hasFired(cue) &&
            state_.marking.opening(cue).value_or(Marking::never) > state_.now)
            stateOf(event).isArmed = false;
    }
}

bool CueTracker::isLit(ObjectIndex event) const {
    const Trigger& trigger = *state_.page()[event].content->trigger;
    const Message example = exampleOf(trigger);
    return triggers_.addressee({example, !trigger.reversed, trigger.reversed, true}) ==
           state_.net().momentOf[startOf(event)];
}

std::vector<CueStatus> CueTracker::status() const {
    const Message go = control::go();
    const auto next = triggers_.addressee({go});
    std::vector<CueStatus> cues;
    std::size_t lookedAt = 0;
    std::size_t unarmed = 0;
    for (const auto& [date, first, cue] : triggers_.queue()) {
        if (++lookedAt > mostCuesLookedAt)
            break;
        const bool isArmed = state_.marking.phase(cue) != Phase::Waiting && listens(cue);
        if (!isArmed && ++unarmed > mostUnarmedListed)
            continue;
        const std::optional<ScoreTime> opens = state_.marking.opening(cue);
        const ScoreTime deadline = state_.marking.deadline(cue);
        for (const ObjectIndex event : state_.compiled->eventsAt(cue))
            cues.push_back({.id = state_.page()[event].id,
                            .armed = isArmed,
                            .lit = isArmed && isLit(event),
                            .next = cue == next,
                            .opens = opens ? std::optional{opens->atWrittenSpeed()} : std::nullopt,
                            .deadline = deadline == Marking::never
                                            ? std::nullopt
                                            : std::optional{deadline.atWrittenSpeed()},
                            .given = stateOf(event).isTriggered || stateOf(event).isRemembered});
    }
    return cues;
}

std::vector<ObjectIndex> CueTracker::waitingEvents() const {
    std::vector<ObjectIndex> waiting;
    for (const auto& [date, first, cue] : triggers_.queue())
        if (listens(cue))
            for (const ObjectIndex event : state_.compiled->eventsAt(cue))
                waiting.push_back(event);
    return waiting;
}

} // namespace fermata
