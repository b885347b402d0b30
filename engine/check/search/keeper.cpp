#include "engine/check/search/keeper.h"

#include <algorithm>

namespace fermata {
namespace {

enum Flag : std::uint32_t {
    IsMuted = 1U << 0U,
    OvertookHeld = 1U << 1U,
    IsInPass = 1U << 2U,
    IsRemembered = 1U << 3U,
    IsTriggered = 1U << 4U,
    HasTimedOut = 1U << 5U,
    HasStarted = 1U << 6U,
    HasEnded = 1U << 7U,
    WasTriggered = 1U << 8U,
    WasMissed = 1U << 9U,
};

std::uint32_t flagIf(bool isSet, Flag flag) {
    return isSet ? flag : 0U;
}

/// What the rest of the performance depends on.
std::uint32_t presentFlags(const ObjectState& state) {
    const ObjectState::Pass& pass = state.pass;
    if (!pass.start)
        return flagIf(pass.isRemembered, IsRemembered) | flagIf(pass.isTriggered, IsTriggered) |
               flagIf(pass.hasTimedOut, HasTimedOut);
    if (pass.end)
        return 0;
    return flagIf(pass.isMuted, IsMuted) | flagIf(pass.overtookHeld, OvertookHeld) |
           flagIf(state.passStart.has_value(), IsInPass);
}

/// What the answer to a question depends on.
std::uint32_t flagAsked(const ObjectState& state, Op question) {
    switch (question) {
    case Op::Started: return flagIf(state.hasStarted, HasStarted);
    case Op::Ended: return flagIf(state.hasEnded, HasEnded);
    case Op::Triggered: return flagIf(state.wasTriggered, WasTriggered);
    case Op::Missed: return flagIf(state.wasMissed, WasMissed);
    case Op::Muted: return flagIf(state.pass.isMuted, IsMuted);
    default: return 0;
    }
}

void raiseFlags(ObjectState& state, std::uint32_t flags) {
    const auto has = [flags](Flag flag) { return (flags & flag) != 0; };
    state.pass.isMuted = has(IsMuted);
    state.pass.overtookHeld = has(OvertookHeld);
    state.pass.isRemembered = has(IsRemembered);
    state.pass.isTriggered = has(IsTriggered);
    state.pass.hasTimedOut = has(HasTimedOut);
    state.hasStarted = state.hasStarted || has(HasStarted);
    state.hasEnded = state.hasEnded || has(HasEnded);
    state.wasTriggered = has(WasTriggered);
    state.wasMissed = has(WasMissed);
    if (has(IsInPass))
        state.passStart = Time{0};
}

} // namespace

Snapshot Keeper::save() {
    const Situation& situation = works_.situation;
    const Net& net = situation.net();
    const std::vector<std::size_t>& pending = works_.reactor.pending;
    Snapshot snapshot{.piece = situation.piece,
                      .played = std::vector<bool>(net.momentOf.size()),
                      .pending = pending,
                      .signals = relevance_.signalsAsked(works_.reactor.signals, pending)};
    if (!pending.empty() && relevance_.lastFiredPin() > 0)
        snapshot.lastDate = situation.lastDate;

    const auto questions = relevance_.questions(*situation.piece, pending);
    auto question = questions.begin();
    for (ObjectIndex index = 0; index < situation.objects.size(); ++index) {
        const ObjectState& state = situation.objects[index];
        const std::uint32_t region = net.regionInside[situation.page()[index].parent];
        if (state.pass.start &&
            (region == 0 || situation.objects[net.regions[region].owner].passStart)) {
            snapshot.played[startOf(index)] = true;
            snapshot.played[endOf(index)] = state.pass.end.has_value();
        }
        if (region == 0)
            snapshot.unplayed += state.pass.end ? 0 : state.pass.start ? 1 : 2;
        Snapshot::Note note{static_cast<std::uint32_t>(index), presentFlags(state)};
        for (; question != questions.end() && question->first == index; ++question)
            note.flags |= flagAsked(state, question->second);
        if (state.isPlaying() && *state.content != situation.page()[index].content)
            note.content = intern(situation.page()[index], *state.content);
        if (note.flags != 0 || note.content != nullptr)
            snapshot.notes.push_back(note);
    }
    return snapshot;
}

const Shared<Content>* Keeper::intern(const Object& object, const Shared<Content>& content) {
    auto& known = contents_[object.id];
    const auto found = std::ranges::find(known, content);
    return found != known.end() ? &*found : &known.emplace_back(content);
}

std::vector<Timer> Keeper::timers() {
    const Situation& situation = works_.situation;
    const Score& score = *situation.piece->score;
    std::vector<Timer> timers = tokenTimers();

    std::uint32_t position = 0;
    for (const Switchboard::Line& line : works_.sequencer.cues().board().lines()) {
        const bool matters =
            (position > 0 || hasGo_) && (!line.listeners.empty() || relevance_.keepsIdleLines());
        if (matters && line.guardedUntil > situation.now)
            timers.push_back({{Mark::Type::Guard, position}, score.guard.count()});
        if (matters && line.lateUntil >= situation.now)
            timers.push_back({{Mark::Type::Grace, position}, score.grace.count() + 1});
        ++position;
    }

    if (!works_.reactor.pending.empty()) {
        timers.push_back({{Mark::Type::LastFired}, relevance_.lastFiredPin()});
        for (const auto& [point, age] : relevance_.pinsOn(*situation.piece))
            if (const MomentIndex moment = situation.net().momentOf[point];
                situation.marking.hasFired(moment))
                timers.push_back({{Mark::Type::Moment, moment}, age});
    }
    std::erase_if(timers, [](const Timer& timer) { return timer.age <= 0; });
    std::ranges::sort(timers);
    return timers;
}

std::vector<Timer> Keeper::tokenTimers() const {
    std::vector<Timer> timers;
    const Net& net = works_.situation.net();
    const Marking& marking = works_.situation.marking;
    const auto awaitsPredecessor = [&](MomentIndex moment) {
        return std::ranges::any_of(net.inputs[moment], [&](std::uint32_t input) {
            return net.places[input].isPredecessor && !marking.hasFired(net.places[input].from);
        });
    };
    for (const Place& place : net.places) {
        if (marking.hasFired(place.to) || !marking.hasFired(place.from))
            continue;
        // A plain moment needs both its waits and its due time, so only the longer counts. Its lead
        // runs from its last predecessor.
        const Transition& target = net.transitions[place.to];
        Millis wait = place.atLeast.value_or(Millis{0});
        if (!target.isCue && place.keepsLength)
            wait = std::max(wait, target.date - net.transitions[place.from].date);
        if (!target.isCue && place.isPredecessor && target.lead > wait &&
            !awaitsPredecessor(place.to))
            wait = target.lead;
        const Mark mark{Mark::Type::Moment, place.from};
        if (wait > Millis{0})
            timers.push_back({mark, wait.count()});
        if (place.atMost)
            timers.push_back({mark, place.atMost->count()});
    }
    return timers;
}

void Keeper::load(const Snapshot& snapshot, const Ages& ages) {
    Situation& situation = works_.situation;
    if (std::exchange(situation.piece, snapshot.piece) != snapshot.piece)
        works_.reactor.conditions.forgetObjects();
    situation.now = situation.time = Works::present - Millis{snapshot.hasStarted() ? 1 : 0};
    situation.lastDate = snapshot.lastDate;
    situation.lastFired = {};
    loadObjects(snapshot);

    works_.reactor.pending = snapshot.pending;
    for (std::size_t signal = 0; signal < snapshot.signals.size(); ++signal)
        works_.reactor.signals.restore(snapshot.piece->score->signals[signal].name,
                                       snapshot.signals[signal].wasHeard,
                                       snapshot.signals[signal].value);
    for (Switchboard::Line& line : works_.sequencer.cues().board().lines()) {
        line.guardedUntil = {};
        line.lateUntil.reset();
    }
    for (std::size_t position = 0; position < snapshot.timers.size(); ++position)
        loadMark(snapshot.timers[position].mark, Works::present - Millis{ages[position + 1]});

    situation.rebuild();
    works_.sequencer.followSituation();
}

void Keeper::loadObjects(const Snapshot& snapshot) {
    std::vector<ObjectState>& objects = works_.situation.objects;
    objects.resize(snapshot.played.size() / 2);
    for (ObjectIndex index = 0; index < objects.size(); ++index) {
        ObjectState& state = objects[index];
        state = {.hasStarted = snapshot.played[startOf(index)],
                 .hasEnded = snapshot.played[endOf(index)]};
        if (state.hasStarted)
            state.pass.start = Time{0};
        if (state.hasEnded)
            state.pass.end = Time{0};
        if (state.isPlaying())
            state.content = snapshot.piece->page()[index].content;
    }
    for (const Snapshot::Note& note : snapshot.notes) {
        raiseFlags(objects[note.object], note.flags);
        if (note.content != nullptr)
            objects[note.object].content = *note.content;
    }
}

void Keeper::loadMark(Mark mark, Time time) {
    Situation& situation = works_.situation;
    const Score& score = *situation.piece->score;
    auto& lines = works_.sequencer.cues().board().lines();
    switch (mark.type) {
    case Mark::Type::Guard: lines[mark.index].guardedUntil = time + score.guard; break;
    case Mark::Type::Grace: lines[mark.index].lateUntil = time + score.grace; break;
    case Mark::Type::LastFired: situation.lastFired = time; break;
    case Mark::Type::Moment:
        for (const Point point : situation.net().points[mark.index]) {
            ObjectState::Pass& pass = situation.objects[objectOf(point)].pass;
            (isEnd(point) ? pass.end : pass.start) = time;
        }
        if (const Region& region =
                situation.net().regions[situation.net().transitions[mark.index].region];
            region.owner != rootIndex && region.first == mark.index)
            situation.objects[region.owner].passStart = time;
    }
}

} // namespace fermata
