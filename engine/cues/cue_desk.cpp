#include "engine/cues/cue_desk.h"

#include "engine/control.h"

#include <algorithm>

namespace fermata {
namespace {

/// A status must stay cheap however many cues a score has.
constexpr std::size_t mostCuesLookedAt = 256;
constexpr std::size_t mostUnarmedListed = 16;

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

bool CueDesk::isAnswered(MomentIndex cue) const {
    return std::ranges::any_of(situation_.piece->eventsAt(cue), [this](ObjectIndex event) {
        return stateOf(event).isTriggered || stateOf(event).hasTimedOut;
    });
}

bool CueDesk::listens(MomentIndex cue) const {
    return situation_.marking.phase(cue) == Phase::Armed && !isAnswered(cue);
}

bool CueDesk::armReady() {
    bool armedAny = false;
    while (const auto cue = situation_.marking.next(Marking::Step::Arm, situation_.now)) {
        armedAny = true;
        situation_.marking.arm(*cue);
        std::vector<ObjectIndex> events = situation_.piece->eventsAt(*cue);
        for (const ObjectIndex event : events)
            if (!std::exchange(stateOf(event).isArmed, true))
                outlet_.say(Word::Armed, situation_.page()[event].id);

        std::erase_if(events, [this](ObjectIndex event) { return !stateOf(event).isRemembered; });
        if (isAnswered(*cue))
            releaseAfterPass(*cue);
        else if (!events.empty())
            accept(*cue, events);
    }
    return armedAny;
}

bool CueDesk::timeOutExpired() {
    bool expiredAny = false;
    while (const auto cue = situation_.marking.next(Marking::Step::TimeOut, situation_.now)) {
        expiredAny = true;
        situation_.marking.release(*cue, situation_.now);
        if (isAnswered(*cue))
            continue;
        for (const ObjectIndex event : situation_.piece->eventsAt(*cue)) {
            stateOf(event).hasTimedOut = situation_.objects[event].wasMissed = true;
            outlet_.say(Word::Timeout, situation_.page()[event].id);
        }
        for (Switchboard::Line* line : board_.linesOf(*cue))
            line->lateUntil = situation_.time + situation_.piece->score->grace;
    }
    return expiredAny;
}

bool CueDesk::findsArmed(const Input& input) const {
    const auto cue = board_.addressee(input);
    return cue && listens(*cue);
}

bool CueDesk::wouldHeed(const Input& input) {
    const auto lines = board_.linesFiredBy(input);
    if (std::ranges::any_of(
            lines, [this](const auto* line) { return line->lateUntil >= situation_.time; }))
        return true;
    const auto cue = board_.addressee(input);
    if (!cue || std::ranges::any_of(lines, [this](const auto* line) {
            return line->guardedUntil > situation_.time;
        }))
        return false;
    return listens(*cue) ||
           std::ranges::any_of(situation_.piece->eventsAt(*cue), [this](ObjectIndex event) {
               return situation_.page()[event].content->holdsEarly && !stateOf(event).isRemembered;
           });
}

void CueDesk::hear(const Input& input) {
    const Time time = situation_.time;
    const auto lines = board_.linesFiredBy(input);
    if (lines.empty())
        return;

    std::optional<std::string> reason;
    for (Switchboard::Line* line : lines) {
        if (const auto late = std::exchange(line->lateUntil, std::nullopt); late && time <= *late) {
            line->guardedUntil = time + situation_.piece->score->guard;
            reason = takenAsLate;
        } else if (time < line->guardedUntil && !reason) {
            reason = "too soon after the last cue";
        }
    }
    const auto cue = board_.addressee(input);
    if (!reason && !cue)
        reason = "no cue is left for it";
    if (!reason) {
        std::vector<ObjectIndex> events = situation_.piece->eventsAt(*cue);
        std::erase_if(events, [&](ObjectIndex event) {
            return input.message.type != MessageType::Go &&
                   !input.fires(*situation_.page()[event].content->trigger);
        });
        reason = deliver(*cue, std::move(events));
    }
    if (reason)
        outlet_.ignore(input.message, std::move(*reason));
}

void CueDesk::fireByHand(std::string_view eventId, const Message& request) {
    const auto event = finder_.find(situation_.page(), eventId);
    std::optional<std::string> reason = std::string{eventId} + " is not a cue still to come";
    if (event && situation_.piece->isInteractive[*event] && !stateOf(*event).start)
        reason = deliver(situation_.net().momentOf[startOf(*event)], {*event});
    if (reason)
        outlet_.ignore(request, std::move(*reason));
}

std::optional<std::string> CueDesk::deliver(MomentIndex cue, std::vector<ObjectIndex> events) {
    const std::string& id = situation_.page()[events.front()].id;
    if (isAnswered(cue))
        return id + " has had its trigger";
    if (situation_.marking.phase(cue) == Phase::Armed) {
        accept(cue, events);
        return std::nullopt;
    }

    std::erase_if(events, [this](ObjectIndex event) {
        return !situation_.page()[event].content->holdsEarly || stateOf(event).isRemembered;
    });
    if (events.empty())
        return id + " is not armed yet";
    for (const ObjectIndex event : events) {
        stateOf(event).isRemembered = true;
        outlet_.say(Word::Remembered, situation_.page()[event].id);
    }
    return std::nullopt;
}

void CueDesk::accept(MomentIndex cue, std::span<const ObjectIndex> events) {
    for (const ObjectIndex event : events) {
        stateOf(event).isTriggered = situation_.objects[event].wasTriggered = true;
        outlet_.say(Word::Trigger, situation_.page()[event].id);
    }
    guard(cue);
    releaseAfterPass(cue);
}

void CueDesk::releaseAfterPass(MomentIndex cue) {
    const auto cutsAPass = [this](MomentIndex moment) {
        return std::ranges::any_of(situation_.net().points[moment], [this](Point point) {
            const ObjectIndex index = objectOf(point);
            return isEnd(point) && situation_.page()[index].content->finishPass &&
                   situation_.objects[index].passStart;
        });
    };
    if (cutsAPass(cue) || std::ranges::any_of(situation_.net().hurried[cue], cutsAPass))
        finishing_.push_back(cue);
    else
        situation_.marking.release(cue, situation_.now);
}

void CueDesk::guard(MomentIndex cue) {
    for (Switchboard::Line* line : board_.linesOf(cue))
        line->guardedUntil = situation_.time + situation_.piece->score->guard;
}

void CueDesk::cueHasFired(MomentIndex cue) {
    guard(cue);
    board_.disconnect(cue);
}

void CueDesk::passHasEnded() {
    for (const MomentIndex cue : std::exchange(finishing_, {}))
        if (situation_.marking.phase(cue) == Phase::Armed && isAnswered(cue))
            releaseAfterPass(cue);
}

void CueDesk::passHasStarted(ObjectIndex loop) {
    for (const ObjectIndex inner : situation_.piece->nesting.subtree(loop))
        if (situation_.piece->isInteractive[inner])
            board_.connect(situation_.net().momentOf[startOf(inner)]);
}

void CueDesk::loopHasEnded(ObjectIndex loop) {
    for (const ObjectIndex inner : situation_.piece->nesting.subtree(loop))
        if (situation_.piece->isInteractive[inner])
            board_.disconnect(situation_.net().momentOf[startOf(inner)]);
}

void CueDesk::rewire() {
    board_.rewire();
    finishing_.clear();
    for (const auto& [date, first, cue] : board_.queue())
        if (situation_.marking.opening(cue).value_or(Marking::never) > situation_.now)
            for (const ObjectIndex event : situation_.piece->eventsAt(cue))
                stateOf(event).isArmed = false;
}

bool CueDesk::isLit(ObjectIndex event) const {
    const Trigger& trigger = *situation_.page()[event].content->trigger;
    const Message example = exampleOf(trigger);
    return board_.addressee({example, !trigger.reversed, trigger.reversed}) ==
           situation_.net().momentOf[startOf(event)];
}

std::vector<CueStatus> CueDesk::status() const {
    const Message go = control::go();
    const auto next = board_.addressee({go});
    std::vector<CueStatus> cues;
    std::size_t lookedAt = 0;
    std::size_t unarmed = 0;
    for (const auto& [date, first, cue] : board_.queue()) {
        if (++lookedAt > mostCuesLookedAt)
            break;
        const bool isArmed = situation_.marking.phase(cue) != Phase::Waiting && listens(cue);
        if (!isArmed && ++unarmed > mostUnarmedListed)
            continue;
        const Time deadline = situation_.marking.deadline(cue);
        for (const ObjectIndex event : situation_.piece->eventsAt(cue))
            cues.push_back(
                {.id = situation_.page()[event].id,
                 .armed = isArmed,
                 .lit = isArmed && isLit(event),
                 .next = cue == next,
                 .opens = situation_.marking.opening(cue),
                 .deadline = deadline == Marking::never ? std::nullopt : std::optional{deadline}});
    }
    return cues;
}

std::vector<ObjectIndex> CueDesk::waitingEvents() const {
    std::vector<ObjectIndex> waiting;
    for (const auto& [date, first, cue] : board_.queue())
        if (listens(cue))
            for (const ObjectIndex event : situation_.piece->eventsAt(cue))
                waiting.push_back(event);
    return waiting;
}

} // namespace fermata
