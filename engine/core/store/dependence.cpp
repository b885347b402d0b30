#include "engine/core/store/dependence.h"

#include <ranges>

namespace fermata {

Dependence::Dependence(const PerformanceState& state, std::set<MomentIndex> held)
    : state_(state), waiting_(std::move(held)) {
    // No place says so, but a cue with no deadline waits for the pass that it has to finish.
    const Net& net = state.net();
    for (const Region& region : std::views::reverse(std::span{net.regions}.subspan(1))) {
        const MomentIndex end = net.momentOf[endOf(region.owner)];
        if (state.page()[region.owner].content->finishPass &&
            state.objects[region.owner].passStart && net.transitions[end].isCue &&
            state.marking.deadline(end) == Marking::never && waitsForHeld(region.last))
            waiting_.insert(end);
    }
}

bool Dependence::canMakeWay(ObjectIndex index) {
    const Net& net = state_.net();
    if (waitsForHeld(net.momentOf[endOf(index)]))
        return false;
    if (!state_.objects[index].pass.overtookHeld)
        return true;

    // It has come round again without letting the held texture in, and will while its loops last.
    const Page& page = state_.page();
    while (page.loopAround(index) != rootIndex)
        index = page.loopAround(index);
    return !waitsForHeld(net.momentOf[endOf(index)]);
}

bool Dependence::waitsForHeld(MomentIndex moment) {
    const Net& net = state_.net();
    std::set<MomentIndex> seen{moment};
    for (std::vector<MomentIndex> pending{moment}; !pending.empty();) {
        const MomentIndex next = pending.back();
        pending.pop_back();
        if (waiting_.contains(next)) {
            waiting_.insert(moment);
            return true;
        }
        for (const std::uint32_t input : net.inputs[next]) {
            const Place& place = net.places[input];
            if (place.atLeast && place.from >= *waiting_.begin() && seen.insert(place.from).second)
                pending.push_back(place.from);
        }
    }
    return false;
}

} // namespace fermata
