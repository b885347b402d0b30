#include "ui/geometry/lanes.h"

#include <algorithm>
#include <map>

namespace fermata::ui {
namespace {

/// Past this many occupied lanes a new one is opened, which keeps dense pages quick to lay out.
constexpr std::size_t mostLanesTried = 48;
/// The most empty lanes that a written lane may leave above itself.
constexpr std::size_t widestGap = 256;

/// From the top: rules, cues, intervals, then textures.
int bandOf(Kind kind) {
    switch (kind) {
    case Kind::Constraint: return 0;
    case Kind::Interval: return 2;
    case Kind::Texture: return 3;
    default: return 1;
    }
}

class Lane {
public:
    bool hasRoomFor(const Object& object) const {
        const auto next = spans_.lower_bound(reach(object));
        return next == spans_.begin() || std::prev(next)->second <= object.start;
    }
    bool suits(const Object& object) const {
        return spans_.empty() || band_ == bandOf(object.kind);
    }

    void add(const Object& object) {
        spans_[object.start] = reach(object);
        band_ = bandOf(object.kind);
    }

private:
    static Millis reach(const Object& object) {
        return object.start + std::max(object.duration, Millis{1});
    }

    std::map<Millis, Millis> spans_;
    int band_ = 0;
};

int placeInLane(std::vector<Lane>& lanes, const Object& object, std::optional<int> preferred) {
    const std::size_t first = std::min(static_cast<std::size_t>(std::max(preferred.value_or(0), 0)),
                                       lanes.size() + widestGap);
    const auto fits = [&](std::size_t lane) {
        const bool isPreferred = preferred && lane == first;
        return lanes[lane].hasRoomFor(object) && (isPreferred || lanes[lane].suits(object));
    };
    std::size_t lane = first;
    while (lane < lanes.size() && !fits(lane))
        lane = lane - first < mostLanesTried ? lane + 1 : lanes.size();
    lanes.resize(std::max(lanes.size(), lane + 1));
    lanes[lane].add(object);
    return static_cast<int>(lane);
}

} // namespace

bool takesLane(const Object& object) {
    return object.kind != Kind::Point || object.parent == rootIndex;
}

std::vector<int> LaneChooser::choose(const Page& page, const Nesting& nesting) {
    std::vector<int> lanes(page.objects.size());
    for (ObjectIndex parent = 0; parent < page.objects.size(); ++parent)
        chooseAmong(page, nesting.children(parent), lanes);
    return lanes;
}

std::optional<int> LaneChooser::preferredLaneOf(const Page& page, const Object& object) const {
    if (object.layout.lane)
        return object.layout.lane;
    const auto found = chosen_.find(object.id);
    if (found == chosen_.end() || found->second.parent != page[object.parent].id)
        return std::nullopt;
    return found->second.lane;
}

void LaneChooser::chooseAmong(const Page& page, std::span<const ObjectIndex> siblings,
                              std::vector<int>& lanes) {
    struct LaneRequest {
        /// Written lanes are served first, then remembered ones, then the rest by band.
        int rank = 0;
        Millis start;
        ObjectIndex index = 0;
        std::optional<int> preferred;
    };
    std::vector<LaneRequest> requests;
    for (const ObjectIndex index : siblings) {
        const Object& object = page[index];
        if (!takesLane(object))
            continue;
        const auto preferred = preferredLaneOf(page, object);
        const int rank = preferred ? (object.layout.lane ? -2 : -1) : bandOf(object.kind);
        requests.push_back({rank, object.start, index, preferred});
    }
    std::ranges::sort(requests, {}, [](const LaneRequest& request) {
        return std::tuple{request.rank, request.preferred.value_or(0), request.start.count(),
                          request.index};
    });

    std::vector<Lane> taken;
    for (const LaneRequest& request : requests) {
        const Object& object = page[request.index];
        lanes[request.index] = placeInLane(taken, object, request.preferred);
        if (!request.preferred)
            chosen_[object.id] = {page[object.parent].id, lanes[request.index]};
    }
}

} // namespace fermata::ui
