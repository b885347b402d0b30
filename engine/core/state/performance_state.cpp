#include "engine/core/state/performance_state.h"

#include "model/edits/apply.h"

#include <algorithm>

namespace fermata {

void PlayedTimes::copyTo(ObjectState& object) const {
    const auto ifAny = [](ScoreTime time) {
        return time == none ? std::nullopt : std::optional{time};
    };
    object.pass.start = ifAny(start);
    object.pass.end = ifAny(end);
    object.passStart = ifAny(passStart);
}

PerformanceState::PerformanceState(std::shared_ptr<const CompiledScore> first, ScoreTime start)
    : compiled(std::move(first)), marking(compiled->net), objects(page().objects.size()),
      rules(page(), compiled->voiceGroups), now(start) {
    marking.start(net().regions.front(), now);
}

PerformanceState::PerformanceState(const Progress& progress)
    : PerformanceState(progress.compiled, progress.now) {
    for (ObjectIndex index = 0; index < objects.size(); ++index)
        progress.times[index].copyTo(objects[index]);
    rebuild();
}

Progress PerformanceState::progress() const {
    return {compiled, std::vector<PlayedTimes>(objects.begin(), objects.end()), now};
}

Millis PerformanceState::nextDate() const {
    while (firstUnfired_ < net().regions.front().last && marking.hasFired(firstUnfired_))
        ++firstUnfired_;
    return net().transitions[firstUnfired_].date;
}

ScoreTime PerformanceState::writtenNow() const {
    return std::min<ScoreTime>(lastDate + (now - lastFired), nextDate());
}

void PerformanceState::adopt(std::shared_ptr<const CompiledScore> changed,
                             std::span<const ObjectIndex> origins) {
    std::vector<ObjectState> former =
        std::exchange(objects, std::vector<ObjectState>(origins.size()));
    compiled = std::move(changed);
    for (ObjectIndex index = 0; index < origins.size(); ++index)
        if (origins[index] != newlyMade)
            objects[index] = std::move(former[origins[index]]);
    rebuild();
}

void PerformanceState::swapScore(PerformanceState& changed,
                                 std::span<const std::optional<ObjectIndex>> indices) {
    for (ObjectIndex former = 0; former < objects.size(); ++former)
        if (indices[former])
            changed.objects[*indices[former]] = std::move(objects[former]);
    std::swap(objects, changed.objects);
    std::swap(compiled, changed.compiled);
    std::swap(marking, changed.marking);
    firstUnfired_ = changed.firstUnfired_;

    const std::set<ObjectIndex> wasPlaying = std::move(playing);
    forgetPlaying();
    for (const ObjectIndex former : wasPlaying)
        if (indices[former])
            noteStart(*indices[former]);
}

void PerformanceState::forgetPlaying() {
    playing.clear();
    store.clear();
    rules = {page(), compiled->voiceGroups};
    voiceCount = 0;
    news.clear();
    isAllNew = true;
}

void PerformanceState::recountVoices() {
    const std::set<ObjectIndex> wasPlaying = std::move(playing);
    forgetPlaying();
    for (const ObjectIndex index : wasPlaying)
        noteStart(index);
}

/// A state that has only times has no contents, and is never judged.
bool PerformanceState::isVoice(ObjectIndex index) const {
    return page()[index].kind == Kind::Texture && !objects[index].pass.isMuted &&
           objects[index].content;
}

void PerformanceState::noteStart(ObjectIndex index) {
    playing.insert(playing.end(), index);
    noteNews(index);
    if (page()[index].kind == Kind::Constraint) {
        store.insert(store.end(), index);
        rules.addRule(index);
    } else if (isVoice(index)) {
        rules.addVoice({index, &(*objects[index].content)->parameters});
        voiceCount += compiled->holdsTexture[index] ? 0 : 1;
    }
}

void PerformanceState::noteEnd(ObjectIndex index) {
    noteNews(index);
    if (playing.erase(index) == 0)
        return;
    if (store.erase(index) > 0) {
        rules.removeRule(index);
    } else if (isVoice(index)) {
        rules.removeVoice(index);
        voiceCount -= compiled->holdsTexture[index] ? 0 : 1;
    }
}

void PerformanceState::noteNews(ObjectIndex index) {
    if (!isAllNew && compiled->watchersOfObject.contains(index))
        news.push_back(index);
}

void PerformanceState::rebuildLoop(ObjectIndex loop) {
    const Region& region = net().regions[net().regionInside[loop]];
    marking.clear(region);
    if (const auto& started = objects[loop].passStart)
        placeTokens(region, *started);
}

void PerformanceState::rebuild() {
    forgetPlaying();
    for (ObjectIndex index = 0; index < objects.size(); ++index)
        if (objects[index].isPlaying())
            noteStart(index);

    marking = Marking{net()};
    firstUnfired_ = 0;
    marking.inBulk([this] {
        placeTokens(net().regions.front(), objects[rootIndex].pass.start.value_or(now));
        for (const Region& region : std::span{net().regions}.subspan(1))
            if (const auto& started = objects[region.owner].passStart)
                placeTokens(region, *started);
    });
}

/// Puts the tokens where they would be had this net been playing all along.
void PerformanceState::placeTokens(const Region& region, ScoreTime started) {
    marking.start(region, started);
    if (region.owner != rootIndex)
        marking.fire(region.first, started);

    std::vector<bool> isPast(region.last - region.first + 1);
    const auto isPlayed = [this](Point point) { return timeOf(point).has_value(); };
    for (MomentIndex moment = region.first; moment <= region.last; ++moment) {
        const auto points = net().points[moment];
        isPast[moment - region.first] = std::ranges::any_of(points, isPlayed);
        if (!points.empty() && std::ranges::all_of(points, isPlayed))
            marking.fire(moment, *timeOf(points.front()));
    }

    // A change may tie something new to a point played in this very instant. It must follow at
    // once.
    for (MomentIndex moment = region.last + 1; moment-- > region.first;) {
        if (!isPast[moment - region.first])
            continue;
        if (!marking.hasFired(moment))
            marking.expire(moment, now);
        for (const std::uint32_t input : net().inputs[moment])
            if (const Place& place = net().places[input]; place.atLeast)
                isPast[place.from - region.first] = true;
    }
}

} // namespace fermata
