#include "engine/check/search/snapshot_codec.h"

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
std::uint32_t presentFlags(const ObjectState& progress) {
    const ObjectState::Pass& pass = progress.pass;
    if (!pass.start)
        return flagIf(pass.isRemembered, IsRemembered) | flagIf(pass.isTriggered, IsTriggered) |
               flagIf(pass.hasTimedOut, HasTimedOut);
    if (pass.end)
        return 0;
    return flagIf(pass.isMuted, IsMuted) | flagIf(pass.overtookHeld, OvertookHeld) |
           flagIf(progress.passStart.has_value(), IsInPass);
}

/// What the answer to a question depends on.
std::uint32_t flagAsked(const ObjectState& progress, Op question) {
    switch (question) {
    case Op::Started: return flagIf(progress.hasStarted, HasStarted);
    case Op::Ended: return flagIf(progress.hasEnded, HasEnded);
    case Op::Triggered: return flagIf(progress.wasTriggered, WasTriggered);
    case Op::Missed: return flagIf(progress.wasMissed, WasMissed);
    case Op::Muted: return flagIf(progress.pass.isMuted, IsMuted);
    default: return 0;
    }
}

void raiseFlags(ObjectState& progress, std::uint32_t flags) {
    const auto has = [flags](Flag flag) { return (flags & flag) != 0; };
    progress.pass.isMuted = has(IsMuted);
    progress.pass.overtookHeld = has(OvertookHeld);
    progress.pass.isRemembered = has(IsRemembered);
    progress.pass.isTriggered = has(IsTriggered);
    progress.pass.hasTimedOut = has(HasTimedOut);
    progress.hasStarted = progress.hasStarted || has(HasStarted);
    progress.hasEnded = progress.hasEnded || has(HasEnded);
    progress.wasTriggered = has(WasTriggered);
    progress.wasMissed = has(WasMissed);
    if (has(IsInPass))
        progress.passStart = ScoreTime{};
}

} // namespace

Snapshot SnapshotCodec::save() {
    const PerformanceState& state = performance_.state;
    const Net& net = state.net();
    const std::vector<std::size_t>& pending = performance_.reactions.pending;
    Snapshot snapshot{.compiled = state.compiled,
                      .played = std::vector<bool>(net.momentOf.size()),
                      .pending = pending,
                      .signals = relevance_.signalsAsked(performance_.reactions.signals, pending)};
    if (!pending.empty() && relevance_.lastFiredAgeTracked() > 0)
        snapshot.lastDate = state.lastDate;

    const auto questions = relevance_.questions(*state.compiled, pending);
    auto question = questions.begin();
    for (ObjectIndex index = 0; index < state.objects.size(); ++index) {
        const ObjectState& progress = state.objects[index];
        const std::uint32_t region = net.regionInside[state.page()[index].parent];
        if (progress.pass.start &&
            (region == 0 || state.objects[net.regions[region].owner].passStart)) {
            snapshot.played[startOf(index)] = true;
            snapshot.played[endOf(index)] = progress.pass.end.has_value();
        }
        if (region == 0)
            snapshot.unplayed += progress.pass.end ? 0 : progress.pass.start ? 1 : 2;
        Snapshot::ObjectDetail detail{static_cast<std::uint32_t>(index), presentFlags(progress)};
        for (; question != questions.end() && question->first == index; ++question)
            detail.flags |= flagAsked(progress, question->second);
        if (progress.isPlaying() && *progress.content != state.page()[index].content)
            detail.content = intern(state.page()[index], *progress.content);
        if (detail.flags != 0 || detail.content != nullptr)
            snapshot.details.push_back(detail);
    }
    return snapshot;
}

const Shared<Content>* SnapshotCodec::intern(const Object& object, const Shared<Content>& content) {
    auto& known = contents_[object.id];
    const auto found = std::ranges::find(known, content);
    return found != known.end() ? &*found : &known.emplace_back(content);
}

std::vector<Timer> SnapshotCodec::timers() {
    const PerformanceState& state = performance_.state;
    const Score& score = *state.compiled->score;
    std::vector<Timer> timers = tokenTimers();

    std::uint32_t position = 0;
    for (const TriggerIndex::Entry& line : performance_.sequencer.cues().triggers().entries()) {
        const bool matters =
            (position > 0 || hasGo_) && (!line.listeners.empty() || relevance_.keepsIdleLines());
        if (matters && line.guardedUntil > state.time)
            timers.push_back({{Mark::Type::Guard, position}, score.guard.count()});
        if (matters && line.lateUntil >= state.time)
            timers.push_back({{Mark::Type::Grace, position}, score.grace.count() + 1});
        ++position;
    }

    if (!performance_.reactions.pending.empty()) {
        timers.push_back({{Mark::Type::LastFired}, relevance_.lastFiredAgeTracked()});
        for (const auto& [point, age] : relevance_.trackedPointsOf(*state.compiled))
            if (const MomentIndex moment = state.net().momentOf[point];
                state.marking.hasFired(moment))
                timers.push_back({{Mark::Type::Moment, moment}, age});
    }
    std::erase_if(timers, [](const Timer& timer) { return timer.age <= 0; });
    std::ranges::sort(timers);
    return timers;
}

std::vector<Timer> SnapshotCodec::tokenTimers() const {
    std::vector<Timer> timers;
    const Net& net = performance_.state.net();
    const Marking& marking = performance_.state.marking;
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

void SnapshotCodec::load(const Snapshot& snapshot, const Ages& ages) {
    PerformanceState& state = performance_.state;
    if (std::exchange(state.compiled, snapshot.compiled) != snapshot.compiled)
        performance_.reactions.conditions.forgetObjects();
    const Millis now = searchPresent - Millis{snapshot.hasStarted() ? 1 : 0};
    state.now = now;
    state.time = now;
    state.lastDate = snapshot.lastDate;
    state.lastFired = {};
    loadObjects(snapshot);

    performance_.reactions.pending = snapshot.pending;
    for (std::size_t signal = 0; signal < snapshot.signals.size(); ++signal)
        performance_.reactions.signals.restore(snapshot.compiled->score->signals[signal].name,
                                               snapshot.signals[signal].wasHeard,
                                               snapshot.signals[signal].value);
    for (TriggerIndex::Entry& line : performance_.sequencer.cues().triggers().entries()) {
        line.guardedUntil = {};
        line.lateUntil.reset();
    }
    for (std::size_t position = 0; position < snapshot.timers.size(); ++position)
        loadMark(snapshot.timers[position].mark, searchPresent - Millis{ages[position + 1]});

    state.rebuild();
    performance_.sequencer.followState();
}

void SnapshotCodec::loadObjects(const Snapshot& snapshot) {
    std::vector<ObjectState>& objects = performance_.state.objects;
    objects.resize(snapshot.played.size() / 2);
    for (ObjectIndex index = 0; index < objects.size(); ++index) {
        ObjectState& progress = objects[index];
        progress = {.hasStarted = snapshot.played[startOf(index)],
                    .hasEnded = snapshot.played[endOf(index)]};
        if (progress.hasStarted)
            progress.pass.start = ScoreTime{};
        if (progress.hasEnded)
            progress.pass.end = ScoreTime{};
        if (progress.isPlaying())
            progress.content = snapshot.compiled->page()[index].content;
    }
    for (const Snapshot::ObjectDetail& detail : snapshot.details) {
        raiseFlags(objects[detail.object], detail.flags);
        if (detail.content != nullptr)
            objects[detail.object].content = *detail.content;
    }
}

void SnapshotCodec::loadMark(Mark mark, Millis time) {
    PerformanceState& state = performance_.state;
    const Score& score = *state.compiled->score;
    auto& lines = performance_.sequencer.cues().triggers().entries();
    switch (mark.type) {
    case Mark::Type::Guard: lines[mark.index].guardedUntil = time + score.guard; break;
    case Mark::Type::Grace: lines[mark.index].lateUntil = time + score.grace; break;
    case Mark::Type::LastFired: state.lastFired = time; break;
    case Mark::Type::Moment:
        for (const Point point : state.net().points[mark.index]) {
            ObjectState::Pass& pass = state.objects[objectOf(point)].pass;
            (isEnd(point) ? pass.end : pass.start) = time;
        }
        if (const Region& region = state.net().regions[state.net().transitions[mark.index].region];
            region.owner != rootIndex && region.first == mark.index)
            state.objects[region.owner].passStart = time;
    }
}

} // namespace fermata
