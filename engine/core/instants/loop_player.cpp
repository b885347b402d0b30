#include "engine/core/instants/loop_player.h"

#include <algorithm>

namespace fermata {
namespace {

/// A loop counts as only repeating itself after this many undisturbed passes: the one under way,
/// and then a whole one in which reactions and held textures could have moved.
constexpr int passesToSettle = 2;

} // namespace

const Region& LoopPlayer::regionOf(ObjectIndex loop) const {
    return state_.net().regions[state_.net().regionInside[loop]];
}

void LoopPlayer::pointHasPlayed(Point point) {
    const ObjectIndex index = objectOf(point);
    if (!state_.page()[index].loop)
        return;
    ObjectState& progress = state_.objects[index];
    if (isEnd(point)) {
        progress.passStart.reset();
        state_.marking.clear(regionOf(index));
        cues_.loopHasEnded(index);
        cues_.passHasEnded();
        undisturbedPasses_.erase(index);
    } else {

        between_.push_back(index);
    }
}

void LoopPlayer::momentHasFired(MomentIndex moment) {
    const Region& region = state_.net().regions[state_.net().transitions[moment].region];
    if (region.owner == rootIndex)
        disturb();
    if (region.owner == rootIndex || moment != region.last)
        return;

    ObjectState& progress = state_.objects[region.owner];
    progress.passStart.reset();

    int& undisturbed = undisturbedPasses_[region.owner];
    undisturbed = std::min(undisturbed + 1, passesToSettle);
    processes_.cut(state_.page()[region.owner].id);
    cues_.passHasEnded();
    between_.push_back(region.owner);
}

bool LoopPlayer::startPasses() {
    bool startedAny = false;
    for (const ObjectIndex loop : std::exchange(between_, {}))
        if (state_.objects[loop].isPlaying()) {
            startPass(loop);
            startedAny = true;
        }
    return startedAny;
}

void LoopPlayer::startPass(ObjectIndex loop) {
    for (const ObjectIndex inner : state_.compiled->nesting.subtree(loop).subspan(1)) {
        ObjectState::Pass& pass = state_.objects[inner].pass;
        // A press that came before the loop did is still meant for its first pass.
        pass = {.isRemembered = pass.isRemembered && !pass.start};
        state_.noteNews(inner);
    }
    ObjectState& progress = state_.objects[loop];
    progress.passStart = progress.lastPassStart = state_.now;
    state_.marking.clear(regionOf(loop));
    state_.marking.start(regionOf(loop), state_.now);
    cues_.passHasStarted(loop);
    if (!progress.pass.isMuted)
        processes_.start(loop);
}

bool LoopPlayer::isAnyPlaying() const {
    return std::ranges::any_of(
        std::span{state_.net().regions}.subspan(1),
        [this](const Region& region) { return state_.objects[region.owner].isPlaying(); });
}

bool LoopPlayer::areAllThatIsLeft() const {
    const auto isSettled = [](const auto& entry) { return entry.second == passesToSettle; };
    if (std::ranges::none_of(undisturbedPasses_, isSettled) && !processes_.isIdling())
        return false;

    const Net& net = state_.net();
    const auto isInSettledLoop = [&](std::uint32_t region) {
        for (ObjectIndex loop = net.regions[region].owner; loop != rootIndex;
             loop = state_.page().loopAround(loop))
            if (const auto entry = undisturbedPasses_.find(loop);
                entry != undisturbedPasses_.end() && isSettled(*entry))
                return true;
        return false;
    };
    return state_.marking.allScheduled([&](MomentIndex moment) {
        return isInSettledLoop(net.transitions[moment].region);
    }) && std::ranges::all_of(state_.playing, [&](ObjectIndex index) {
               return isInSettledLoop(net.regionInside[index]) ||
                      !processes_.isBusy(state_.page()[index].id);
           });
}

} // namespace fermata
