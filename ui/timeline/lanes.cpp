#include "ui/timeline/lanes.h"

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

int settle(std::vector<Lane>& lanes, const Object& object, std::optional<int> wish) {
    const std::size_t first =
        std::min(static_cast<std::size_t>(std::max(wish.value_or(0), 0)), lanes.size() + widestGap);
    const auto fits = [&](std::size_t lane) {
        const bool wished = wish && lane == first;
        return lanes[lane].hasRoomFor(object) && (wished || lanes[lane].suits(object));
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

std::optional<int> LaneChooser::wishOf(const Page& page, const Object& object) const {
    if (object.layout.lane)
        return object.layout.lane;
    const auto found = chosen_.find(object.id);
    if (found == chosen_.end() || found->second.parent != page[object.parent].id)
        return std::nullopt;
    return found->second.lane;
}

void LaneChooser::chooseAmong(const Page& page, std::span<const ObjectIndex> siblings,
                              std::vector<int>& lanes) {
    struct Claim {
        /// Written lanes are served first, then remembered ones, then the rest by band.
        int rank = 0;
        Millis start;
        ObjectIndex index = 0;
        std::optional<int> wish;
    };
    std::vector<Claim> claims;
    for (const ObjectIndex index : siblings) {
        const Object& object = page[index];
        if (!takesLane(object))
            continue;
        const auto wish = wishOf(page, object);
        const int rank = wish ? (object.layout.lane ? -2 : -1) : bandOf(object.kind);
        claims.push_back({rank, object.start, index, wish});
    }
    std::ranges::sort(claims, {}, [](const Claim& claim) {
        return std::tuple{claim.rank, claim.wish.value_or(0), claim.start.count(), claim.index};
    });

    std::vector<Lane> taken;
    for (const Claim& claim : claims) {
        const Object& object = page[claim.index];
        lanes[claim.index] = settle(taken, object, claim.wish);
        if (!claim.wish)
            chosen_[object.id] = {page[object.parent].id, lanes[claim.index]};
    }
}

} // namespace fermata::ui
