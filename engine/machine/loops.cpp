#include "engine/machine/loops.h"

#include <algorithm>

namespace fermata {
namespace {

/// The pass under way, and then one whole pass for reactions and held textures to take their
/// chance.
constexpr int passesToSettle = 2;

} // namespace

const Region& Loops::regionOf(ObjectIndex loop) const {
    return situation_.net().regions[situation_.net().regionInside[loop]];
}

void Loops::pointHasPlayed(Point point) {
    const ObjectIndex index = objectOf(point);
    if (!situation_.page()[index].loop)
        return;
    ObjectState& state = situation_.objects[index];
    if (isEnd(point)) {
        state.passStart.reset();
        situation_.marking.clear(regionOf(index));
        cues_.loopHasEnded(index);
        cues_.passHasEnded();
        calmPasses_.erase(index);
    } else {

        between_.push_back(index);
    }
}

void Loops::momentHasFired(MomentIndex moment) {
    const Region& region = situation_.net().regions[situation_.net().transitions[moment].region];
    if (region.owner == rootIndex)
        disturb();
    if (region.owner == rootIndex || moment != region.last)
        return;

    ObjectState& state = situation_.objects[region.owner];
    state.passStart.reset();

    int& calm = calmPasses_[region.owner];
    calm = std::min(calm + 1, passesToSettle);
    rack_.cut(situation_.page()[region.owner].id);
    cues_.passHasEnded();
    between_.push_back(region.owner);
}

bool Loops::startPasses() {
    bool startedAny = false;
    for (const ObjectIndex loop : std::exchange(between_, {}))
        if (situation_.objects[loop].isPlaying()) {
            startPass(loop);
            startedAny = true;
        }
    return startedAny;
}

void Loops::startPass(ObjectIndex loop) {
    for (const ObjectIndex inner : situation_.piece->nesting.subtree(loop).subspan(1)) {
        ObjectState::Pass& pass = situation_.objects[inner].pass;
        // A press that came before the loop did is still meant for its first pass.
        pass = {.isRemembered = pass.isRemembered && !pass.start};
    }
    ObjectState& state = situation_.objects[loop];
    state.passStart = situation_.now;
    situation_.marking.clear(regionOf(loop));
    situation_.marking.start(regionOf(loop), situation_.now);
    cues_.passHasStarted(loop);
    if (!state.pass.isMuted)
        rack_.start(situation_.page()[loop], situation_.now);
}

bool Loops::isAnyPlaying() const {
    return std::ranges::any_of(
        std::span{situation_.net().regions}.subspan(1),
        [this](const Region& region) { return situation_.objects[region.owner].isPlaying(); });
}

bool Loops::areAllThatIsLeft() const {
    const auto isCalm = [](const auto& entry) { return entry.second == passesToSettle; };
    if (std::ranges::none_of(calmPasses_, isCalm) && !rack_.isIdling())
        return false;

    const Net& net = situation_.net();
    const auto isInCalmLoop = [&](std::uint32_t region) {
        for (ObjectIndex loop = net.regions[region].owner; loop != rootIndex;
             loop = situation_.page().loopAround(loop))
            if (const auto entry = calmPasses_.find(loop);
                entry != calmPasses_.end() && isCalm(*entry))
                return true;
        return false;
    };
    return situation_.marking.allScheduled([&](MomentIndex moment) {
        return isInCalmLoop(net.transitions[moment].region);
    }) && std::ranges::all_of(situation_.playing, [&](ObjectIndex index) {
               return isInCalmLoop(net.regionInside[index]) ||
                      !rack_.isBusy(situation_.page()[index].id);
           });
}

} // namespace fermata
