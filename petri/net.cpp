#include "petri/net.h"

#include "petri/shortcuts.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::uint32_t none = UINT32_MAX;

class Compiler {
public:
    Compiler(const Page& page, const std::vector<bool>& isInteractive)
        : page_(page), nesting_(page), constraints_(constraintsAsPerformed(page)) {
        makeTransitions(isInteractive);
    }

    Net run() && {
        makePlaces();
        const std::size_t count = net_.transitions.size();
        const auto placesBy = [&](MomentIndex Place::* end) {
            return Groups<std::uint32_t>{count, [&](auto put) {
                                             for (std::uint32_t i = 0; i < net_.places.size(); ++i)
                                                 put(net_.places[i].*end, i);
                                         }};
        };
        net_.inputs = placesBy(&Place::to);
        net_.outputs = placesBy(&Place::from);
        net_.hurried = {count, [&](auto put) {
                            for (const auto& [cue, moment] : hurried_)
                                put(cue, moment);
                        }};
        net_.momentOf = std::move(moments_.of);
        net_.momentOf.resize(2 * page_.objects.size());
        return std::move(net_);
    }

private:
    /// Returns the region of each point, those of the passes included.
    std::vector<std::uint32_t> makeRegions() {
        std::vector<std::uint32_t> regions(constraints_.dates.size());
        net_.regionInside.resize(page_.objects.size());
        net_.regions.emplace_back();
        for (const ObjectIndex index : nesting_.subtree(rootIndex)) {
            const std::uint32_t around = net_.regionInside[page_[index].parent];
            regions[startOf(index)] = regions[endOf(index)] = net_.regionInside[index] = around;
            if (page_[index].loop) {
                net_.regionInside[index] = static_cast<std::uint32_t>(net_.regions.size());
                net_.regions.push_back({.owner = index});
            }
        }
        for (std::size_t k = 0; k < constraints_.loops.size(); ++k) {
            const ObjectIndex pass = page_.objects.size() + k;
            regions[startOf(pass)] = regions[endOf(pass)] =
                net_.regionInside[constraints_.loops[k]];
        }
        return regions;
    }

    void makeTransitions(const std::vector<bool>& isInteractive) {
        const std::vector<std::uint32_t> regions = makeRegions();
        moments_ = findMoments(constraints_, regions);
        net_.transitions.resize(moments_.dates.size());
        for (Point point = 0; point < regions.size(); ++point) {
            Transition& transition = net_.transitions[moments_.of[point]];
            transition.date = Millis{constraints_.dates[point]};
            transition.region = regions[point];
            if (objectOf(point) < isInteractive.size() && isInteractive[objectOf(point)])
                transition.isCue = true;
        }
        for (MomentIndex moment = 0; moment < net_.transitions.size(); ++moment) {
            const std::uint32_t region = net_.transitions[moment].region;
            if (moment > 0 && net_.transitions[moment - 1].region != region)
                net_.regions[region].first = moment;
            net_.regions[region].last = moment;
        }
        net_.points = {net_.transitions.size(), [&](auto put) {
                           for (Point point = 0; point < 2 * page_.objects.size(); ++point)
                               put(moments_.of[point], point);
                       }};
    }

    void makePlaces() {
        const std::size_t count = net_.transitions.size();
        std::vector<Arc> arcs;
        arcs.reserve(2 * constraints_.arcs.size());
        for (const Arc& arc : constraints_.arcs)
            if (moments_.of[arc.from] != moments_.of[arc.to])
                addAtMost(arcs, moments_.of[arc.from], moments_.of[arc.to], arc.weight, {});
        const std::size_t written = arcs.size();
        const std::vector<Arc> shortcuts = findShortcuts(incoming(count, arcs), moments_.dates);
        arcs.insert(arcs.end(), shortcuts.begin(), shortcuts.end());

        // A positive arc is a deadline for its target. Any other makes its source wait.
        const Groups<std::uint32_t> limiting{
            count, [&](auto put) {
                for (std::uint32_t i = 0; i < arcs.size(); ++i)
                    put(arcs[i].weight > 0 ? arcs[i].to : arcs[i].from, i);
            }};
        net_.places.reserve(arcs.size());
        placeFrom_.assign(count, none);
        hurriedBy_.assign(count, none);
        for (MomentIndex moment = 0; moment < count; ++moment) {
            firstPlace_.push_back(net_.places.size());
            for (const std::uint32_t i : limiting[moment])
                addLimit(moment, arcs[i], i < written);
            addWrittenLengths(moment);
            if (net_.transitions[moment].isCue)
                addHurry(moment);
        }
    }

    /// The one place between two moments, of which `to` is the one being built.
    Place& place(MomentIndex from, MomentIndex to) {
        if (placeFrom_[from] == none || net_.places[placeFrom_[from]].to != to) {
            placeFrom_[from] = static_cast<std::uint32_t>(net_.places.size());
            net_.places.push_back({.from = from, .to = to});
        }
        return net_.places[placeFrom_[from]];
    }

    Place& addWait(MomentIndex from, MomentIndex to, Millis delay) {
        Place& wait = place(from, to);
        wait.atLeast = std::max(wait.atLeast.value_or(delay), delay);
        return wait;
    }

    void addLimit(MomentIndex moment, const Arc& arc, bool isWritten) {
        if (arc.weight > 0) {
            Place& deadline = place(arc.from, moment);
            deadline.atMost = std::min(deadline.atMost.value_or(Millis::max()), Millis{arc.weight});
        } else {
            addWait(arc.to, moment, Millis{-arc.weight}).isPredecessor |= isWritten;
        }
    }

    void addWrittenLengths(MomentIndex moment) {
        Transition& transition = net_.transitions[moment];
        std::optional<Millis> latest;
        for (const Place& input : std::span{net_.places}.subspan(firstPlace_[moment]))
            if (input.isPredecessor)
                latest = std::max(latest.value_or(Millis{0}), net_.transitions[input.from].date);
        transition.lead = transition.date - latest.value_or(transition.date);

        for (const Point point : net_.points[moment]) {
            const ObjectIndex index = objectOf(point);
            const ObjectIndex parent = page_[index].parent;
            const MomentIndex start = moments_.of[startOf(index)];
            const bool isChildless = page_[index].loop || nesting_.children(index).empty();
            const bool spansParent =
                start == moments_.of[startOf(parent)] && moment == moments_.of[endOf(parent)];
            if (start != moment && isChildless && !spansParent)
                place(start, moment).keepsLength = true;
        }
    }

    /// Whether `moment` is plain and holds a point of something inside a box that `cue` ends.
    bool canHurry(MomentIndex cue, MomentIndex moment) const {
        const auto isInEndedBox = [&](Point point) {
            for (ObjectIndex outer = objectOf(point); outer != rootIndex;) {
                outer = page_[outer].parent;
                if (moments_.of[endOf(outer)] == cue)
                    return true;
            }
            return false;
        };
        return !net_.transitions[moment].isCue &&
               std::ranges::any_of(net_.points[moment], isInEndedBox);
    }

    /// Follows waits of no delay through the contents of the boxes that `cue` ends. The cue then
    /// waits, not for those moments, but for all else that they wait for.
    void addHurry(MomentIndex cue) {
        std::vector<MomentIndex> contents;
        const auto firstOwn = firstPlace_[cue];
        for (std::size_t i = firstOwn; i < net_.places.size(); ++i) {
            const MomentIndex from = net_.places[i].from;
            if (net_.places[i].atLeast == Millis{0} && canHurry(cue, from))
                contents.push_back(from);
        }
        for (const MomentIndex moment : contents)
            hurriedBy_[moment] = cue;

        for (std::size_t next = 0; next < contents.size(); ++next) {
            const MomentIndex moment = contents[next];
            for (std::size_t i = firstPlace_[moment]; i < firstPlace_[moment + 1]; ++i) {
                const Place input = net_.places[i];
                if (!input.atLeast)
                    continue;
                if (*input.atLeast > Millis{0} || !canHurry(cue, input.from))
                    addWait(input.from, cue, *input.atLeast);
                else if (std::exchange(hurriedBy_[input.from], cue) != cue)
                    contents.push_back(input.from);
            }
        }

        for (Place& input : std::span{net_.places}.subspan(firstOwn))
            input.isHurried = input.atLeast == Millis{0} && hurriedBy_[input.from] == cue;
        std::ranges::sort(contents);
        for (const MomentIndex moment : contents)
            hurried_.emplace_back(cue, moment);
    }

    const Page& page_;
    Nesting nesting_;
    HardConstraints constraints_;
    Moments moments_;
    Net net_;
    std::vector<std::size_t> firstPlace_;
    std::vector<std::uint32_t> placeFrom_;
    std::vector<MomentIndex> hurriedBy_;
    std::vector<std::pair<MomentIndex, MomentIndex>> hurried_;
};

} // namespace

Net compileNet(const Page& page, const std::vector<bool>& isInteractive) {
    return Compiler{page, isInteractive}.run();
}

Net compileNet(const Page& page) {
    std::vector<bool> isInteractive;
    isInteractive.reserve(page.objects.size());
    for (const Object& object : page.objects)
        isInteractive.push_back(object.isInteractive());
    return compileNet(page, isInteractive);
}

} // namespace fermata
