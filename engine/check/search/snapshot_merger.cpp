#include "engine/check/search/snapshot_merger.h"

#include "model/timing/adjacency.h"
#include "model/timing/hard_constraints.h"
#include "model/validation/mentions.h"

#include <queue>

#include <algorithm>
#include <functional>
#include <limits>

namespace fermata {
namespace {

bool isPlayingIn(const Snapshot& snapshot, ObjectIndex index) {
    return snapshot.played[startOf(index)] && !snapshot.played[endOf(index)];
}

bool isOverIn(const Snapshot& snapshot, ObjectIndex index) {
    const Net& net = snapshot.compiled->net;
    while (const std::uint32_t region = net.regionInside[snapshot.compiled->page()[index].parent])
        index = net.regions[region].owner;
    return snapshot.played[endOf(index)];
}

/// No reaction can change what is written before this date, or what sounds there.
Millis horizonOf(const Snapshot& snapshot, std::span<const ObjectIndex> named) {
    const Page& page = snapshot.compiled->page();
    const Net& net = snapshot.compiled->net;
    MomentIndex next = 0;
    while (next < net.regions.front().last && snapshot.played[net.points[next].front()])
        ++next;
    Millis horizon = net.transitions[next].date;
    if (snapshot.lastDate > Millis{0})
        horizon = std::min(horizon, snapshot.lastDate);
    for (ObjectIndex index : named)
        for (; index != rootIndex; index = page[index].parent)
            horizon = std::min(horizon, page[index].start);
    return horizon;
}

/// A point that a mark stands for. The pass of a loop has none, and goes by the loop's start.
std::optional<std::pair<Point, bool>> pointOfMark(const Net& net, Mark mark) {
    if (mark.type != Mark::Type::Moment)
        return std::nullopt;
    const Region& region = net.regions[net.transitions[mark.index].region];
    if (region.owner != rootIndex && region.first == mark.index)
        return std::pair{startOf(region.owner), true};
    return std::pair{net.points[mark.index].front(), false};
}

std::vector<ObjectIndex> objectsThatMatter(const Snapshot& snapshot,
                                           std::span<const ObjectIndex> named) {
    const Page& page = snapshot.compiled->page();
    const Net& net = snapshot.compiled->net;
    std::vector<char> isOver(page.objects.size());
    // The end of a box is timed from the last of its children. That is none of those that have
    // ended, if another is playing.
    std::vector<char> looksAhead(page.objects.size());
    for (ObjectIndex index = 1; index < page.objects.size(); ++index) {
        const ObjectIndex parent = page[index].parent;
        isOver[index] = isOverIn(snapshot, index) ? 1 : 0;
        if (isPlayingIn(snapshot, index) && page[index].kind == Kind::Texture &&
            net.momentOf[endOf(index)] != net.momentOf[endOf(parent)])
            looksAhead[parent] = 1;
    }

    std::vector<bool> isTied(page.objects.size());
    for (const Relation& relation : page.relations)
        if (isOver[relation.a] != isOver[relation.b])
            isTied[relation.a] = isTied[relation.b] = true;
    for (const ObjectIndex index : named)
        isTied[index] = true;
    for (const Snapshot::ObjectDetail& detail : snapshot.details)
        isTied[detail.object] = true;
    for (const Timer& timer : snapshot.timers)
        if (const auto point = pointOfMark(net, timer.mark))
            isTied[objectOf(point->first)] = true;

    const Millis horizon = horizonOf(snapshot, named);
    std::vector<ObjectIndex> objects;
    for (ObjectIndex index = 0; index < page.objects.size(); ++index)
        if (const ObjectIndex parent = page[index].parent;
            isOver[index] == 0 || isTied[index] || page[index].end() > horizon ||
            (isOver[parent] == 0 && looksAhead[parent] == 0))
            objects.push_back(index);
    return objects;
}

/// The length of the shortest path from each point to `target`.
std::vector<Ticks> distancesTo(Point target, const Adjacency& arriving,
                               std::span<const Ticks> dates) {
    std::vector<Ticks> distances(dates.size(), std::numeric_limits<Ticks>::max());
    using Entry = std::pair<Ticks, Point>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> frontier;
    frontier.emplace(dates[target], target);
    while (!frontier.empty()) {
        const auto [key, point] = frontier.top();
        frontier.pop();
        if (key - dates[point] >= distances[point])
            continue;
        distances[point] = key - dates[point];
        for (const Neighbour& arc : arriving[point])
            frontier.emplace(distances[point] + arc.weight + dates[arc.point], arc.point);
    }
    return distances;
}

} // namespace

/// Compares the remainders of two pages, numbering objects by their rank within each remainder.
class SnapshotMerger::Comparison {
public:
    explicit Comparison(const Remainder& remainder)
        : snapshot_(*remainder.snapshot), page_(snapshot_.compiled->page()),
          objects_(remainder.objects), ranks_(page_.objects.size(), dropped) {
        for (std::size_t rank = 0; rank < objects_.size(); ++rank)
            ranks_[objects_[rank]] = rank;
    }

    bool agreesWith(const Comparison& other, std::span<const ObjectIndex> named) const {
        const auto isSame = [&](ObjectIndex own, ObjectIndex theirs) {
            return stateOf(own) == other.stateOf(theirs);
        };
        return snapshot_.pending == other.snapshot_.pending &&
               snapshot_.signals == other.snapshot_.signals &&
               snapshot_.lastDate == other.snapshot_.lastDate &&
               std::ranges::equal(objects_, other.objects_, isSame) &&
               details() == other.details() && timers() == other.timers() &&
               relations() == other.relations() && ordersAlike(other, named);
    }

private:
    static constexpr std::size_t dropped = SIZE_MAX;
    using RankedTimer = std::tuple<Mark::Type, std::size_t, bool, Ticks>;

    std::tuple<Object, bool, bool, bool, bool> stateOf(ObjectIndex index) const {
        Object object = page_[index];
        object.parent = ranks_[object.parent];
        return {std::move(object), snapshot_.played[startOf(index)], snapshot_.played[endOf(index)],
                snapshot_.compiled->isInteractive[index], snapshot_.compiled->holdsTexture[index]};
    }

    std::vector<Snapshot::ObjectDetail> details() const {
        std::vector<Snapshot::ObjectDetail> details = snapshot_.details;
        for (Snapshot::ObjectDetail& detail : details)
            detail.object = static_cast<std::uint32_t>(ranks_[detail.object]);
        return details;
    }

    std::vector<RankedTimer> timers() const {
        std::vector<RankedTimer> timers;
        for (const auto& [mark, age] : snapshot_.timers) {
            const auto point = pointOfMark(snapshot_.compiled->net, mark);
            timers.emplace_back(mark.type,
                                point ? samePointOf(ranks_[objectOf(point->first)], point->first)
                                      : mark.index,
                                point && point->second, age);
        }
        return timers;
    }

    std::vector<Relation> relations() const {
        std::vector<Relation> relations;
        for (const auto& [a, type, b] : page_.relations)
            if (ranks_[a] != dropped && ranks_[b] != dropped)
                relations.push_back({ranks_[a], type, ranks_[b]});
        return relations;
    }

    /// Objects that have ended can still put two moments in order, by a path to a played point that
    /// sets one of them a deadline. A reaction can make such a point of any that it names.
    bool ordersAlike(const Comparison& other, std::span<const ObjectIndex> named) const {
        const HardConstraints own = constraintsAsPerformed(page_);
        const HardConstraints theirs = constraintsAsPerformed(other.page_);
        const auto isPlayed = [this](Point point) {
            return point < snapshot_.played.size() && snapshot_.played[point];
        };
        std::set<Point> limiting;
        for (const Arc& arc : own.arcs)
            if (isPlayed(arc.from) && !isPlayed(arc.to) && ranks_[objectOf(arc.from)] != dropped)
                limiting.insert(arc.from);
        for (const ObjectIndex index : named)
            limiting.insert({startOf(index), endOf(index)});
        std::erase_if(limiting, std::not_fn(isPlayed));

        const Adjacency ownArcs = incoming(own.dates.size(), own.arcs);
        const Adjacency theirArcs = incoming(theirs.dates.size(), theirs.arcs);
        const auto counterpart = [&](Point point) {
            return samePointOf(other.objects_[ranks_[objectOf(point)]], point);
        };
        return std::ranges::all_of(limiting, [&](Point target) {
            const auto ours = distancesTo(target, ownArcs, own.dates);
            const auto others = distancesTo(counterpart(target), theirArcs, theirs.dates);
            return std::ranges::all_of(objects_, [&](ObjectIndex index) {
                return std::ranges::all_of(
                    std::array{startOf(index), endOf(index)}, [&](Point from) {
                        return ours[from] == others[counterpart(from)] ||
                               (isPlayed(from) && std::ranges::count(named, index) == 0);
                    });
            });
        });
    }

    const Snapshot& snapshot_;
    const Page& page_;
    std::span<const ObjectIndex> objects_;
    std::vector<std::size_t> ranks_;
};

const std::vector<ObjectIndex>& SnapshotMerger::namedByPending(const Snapshot& snapshot) {
    const auto [entry, isNew] = named_.try_emplace({snapshot.compiled.get(), snapshot.pending});
    if (!isNew)
        return entry->second;
    const Score& score = *snapshot.compiled->score;
    std::set<std::string> ids;
    for (const std::size_t reaction : snapshot.pending)
        for (Edit step : (*score.reactions)[reaction].edits) {
            std::ranges::copy(idsMadeBy(step, *score.templates), std::inserter(ids, ids.end()));
            for (const std::string* id : idsIn(step))
                ids.insert(*id);
        }
    for (ObjectIndex index = 0; index < score.page.objects.size(); ++index)
        if (ids.contains(score.page[index].id))
            entry->second.push_back(index);
    bytes_ += (snapshot.pending.size() + entry->second.size()) * sizeof(std::size_t);
    return entry->second;
}

const Snapshot* SnapshotMerger::equivalentOf(const Snapshot& snapshot) {
    const std::vector<ObjectIndex>& named = namedByPending(snapshot);
    Remainder remainder{&snapshot, objectsThatMatter(snapshot, named)};
    std::size_t hash = snapshot.pending.size();
    for (const ObjectIndex index : remainder.objects) {
        const Object& object = snapshot.compiled->page()[index];
        hash = hashedWith(hash,
                          static_cast<std::size_t>((3 * object.start + object.duration).count()));
        hash = hashedWith(hash, isPlayingIn(snapshot, index) ? 1 : 0);
    }
    for (const Timer& timer : snapshot.timers)
        hash = hashedWith(hash, static_cast<std::size_t>(timer.age));

    for (auto [known, last] = known_.equal_range(hash); known != last; ++known)
        if (known->second.snapshot->compiled != snapshot.compiled &&
            Comparison{remainder}.agreesWith(Comparison{known->second}, named))
            return known->second.snapshot;
    bytes_ += sizeof(Remainder) + remainder.objects.size() * sizeof(ObjectIndex);
    known_.emplace(hash, std::move(remainder));
    return nullptr;
}

} // namespace fermata
