#include "petri/shortcuts.h"

#include "petri/moments.h"

#include <algorithm>
#include <limits>

namespace fermata {
namespace {

constexpr Ticks noArc = std::numeric_limits<Ticks>::max() / 2;
constexpr std::uint32_t endOfList = UINT32_MAX;

/// How many arcs to look at before keeping a shortcut that may be needless. Keeping one is
/// harmless.
constexpr int pruningEffort = 64;

/// Completes the incoming arcs of one target after another, the latest first. A non-positive arc
/// always comes from a later moment, whose own incoming arcs are complete by then.
class Closure {
public:
    Closure(const Adjacency& arriving, std::span<const Ticks> dates)
        : arriving_(arriving), dates_(dates), nodes_(dates.size()) {}

    std::vector<Arc> run() && {
        for (auto count = static_cast<MomentIndex>(dates_.size()); count > 0; --count)
            complete(count - 1);
        return std::move(shortcuts_);
    }

private:
    struct Node {
        /// The least weight found so far to the present target, and whether the score has that arc.
        Ticks weight = noArc;
        bool isWritten = false;
        /// Its positive incoming arcs are this part of `positive_`.
        std::uint32_t firstPositive = 0;
        std::uint32_t lastPositive = 0;
        /// Its non-positive outgoing arcs are a list in `waits_`, the earliest target first.
        std::uint32_t firstWait = endOfList;
    };

    struct ListedArc {
        MomentIndex moment;
        std::uint32_t next;
        Ticks weight;
    };

    void complete(MomentIndex target) {
        target_ = target;
        for (const Neighbour& arc : arriving_[target])
            offer(arc.point, arc.weight, true);

        // Dijkstra's algorithm, with the dates as potentials, for as long as weights stay at or
        // below 0.
        while (!heap_.empty()) {
            std::ranges::pop_heap(heap_, std::greater{});
            const auto [key, source] = heap_.back();
            heap_.pop_back();
            Node& node = nodes_[source];
            if (key != node.weight + dates_[source] || !keep(source))
                continue;
            waits_.push_back({target, node.firstWait, node.weight});
            node.firstWait = static_cast<std::uint32_t>(waits_.size() - 1);
            for (std::uint32_t i = node.firstPositive; i < node.lastPositive; ++i)
                offer(positive_[i].moment, positive_[i].weight + node.weight, false);
        }

        nodes_[target].firstPositive = static_cast<std::uint32_t>(positive_.size());
        for (const MomentIndex source : touched_)
            if (nodes_[source].weight > 0 && keep(source))
                positive_.push_back({source, endOfList, nodes_[source].weight});
        nodes_[target].lastPositive = static_cast<std::uint32_t>(positive_.size());

        for (const MomentIndex source : touched_)
            nodes_[source].weight = noArc;
        touched_.clear();
    }

    void offer(MomentIndex source, Ticks weight, bool isWritten) {
        Node& node = nodes_[source];
        if (source == target_ || weight >= node.weight)
            return;
        if (node.weight == noArc)
            touched_.push_back(source);
        node.weight = weight;
        node.isWritten = isWritten;
        if (weight <= 0) {
            heap_.emplace_back(weight + dates_[source], source);
            std::ranges::push_heap(heap_, std::greater{});
        }
    }

    /// Whether the arc from `source` to the target says anything new. If so, it joins the graph.
    bool keep(MomentIndex source) {
        const Node& node = nodes_[source];
        int effort = pruningEffort;
        if (hasDetour(source, node.weight, effort))
            return false;
        if (!node.isWritten)
            shortcuts_.push_back({source, target_, node.weight, {}});
        return true;
    }

    /// Whether two or more non-positive arcs lead from `source` to the target within `weight`.
    bool hasDetour(MomentIndex source, Ticks weight, int& effort) const {
        for (std::uint32_t i = nodes_[source].firstWait; i != endOfList && --effort > 0;
             i = waits_[i].next) {
            const ListedArc& step = waits_[i];
            const Ticks rest = weight - step.weight;
            if (step.moment == target_ || dates_[target_] - dates_[step.moment] > rest)
                continue;
            if (nodes_[step.moment].weight <= std::min<Ticks>(rest, 0) ||
                hasDetour(step.moment, rest, effort))
                return true;
        }
        return false;
    }

    const Adjacency& arriving_;
    std::span<const Ticks> dates_;
    std::vector<Node> nodes_;
    std::vector<ListedArc> positive_;
    std::vector<ListedArc> waits_;
    std::vector<Arc> shortcuts_;

    MomentIndex target_ = 0;
    std::vector<MomentIndex> touched_;
    std::vector<std::pair<Ticks, MomentIndex>> heap_;
};

} // namespace

std::vector<Arc> findShortcuts(const Adjacency& arriving, std::span<const Ticks> dates) {
    return Closure{arriving, dates}.run();
}

} // namespace fermata
