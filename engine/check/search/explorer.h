#pragma once

#include "engine/check/search/snapshot_merger.h"
#include "engine/check/search/symbolic_stepper.h"
#include "engine/take.h"

#include <queue>

namespace fermata {

/// Goes through all the performances of a score, a zone of ages at a time. Performances that come
/// to the same snapshot are followed together from there, so it takes those least advanced first.
class Explorer {
public:
    /// `score` holds one property at most, and must outlive this. See `alphabetOf`.
    /// After `checkpoint` has thrown, only `bytes` and `progress` may be called.
    Explorer(const Score& score, bool withGo, const Checkpoint& checkpoint);

    /// Plays one more instant, and returns the faults in it that it had not met before.
    std::vector<Fault> step();
    /// The inputs that lead up to and through that instant, and its time.
    std::pair<std::vector<TakeLine>, Time> witness() const;

    bool isDone() const { return tasks_.empty() && queue_.empty(); }
    /// Why being done may not mean that it has met every fault; empty if it does.
    std::string doubt() const;
    /// Whether the search must be made again, with GO.
    bool lacksGo() const { return stepper_.lacksGo(); }

    /// How far through the score every performance has been followed, from 0 to 1.
    double progress() const { return progress_; }
    std::size_t bytes() const;

private:
    using NodeIndex = std::uint32_t;

    /// An instant, at any of the ages in a zone.
    struct Edge {
        NodeIndex from = 0;
        Zone zone;
        Move move;
        std::vector<Clock> sources;
    };

    struct Node {
        const Snapshot* snapshot = nullptr;
        Zone zone;
        /// Together they lead to all of its zone.
        std::vector<Edge> edges;
        bool isWaiting = true;
    };

    /// Part of the current node, still to be played.
    struct Task {
        Zone zone;
        Move move;
        /// Whether a timer runs out in it, so that something may happen even without an input.
        bool isDue = false;
    };

    struct Siblings {
        std::vector<NodeIndex> nodes;
        /// Another snapshot, whose nodes serve for this one.
        const Snapshot* equivalent = nullptr;
    };
    using Known = std::unordered_map<Snapshot, Siblings, Snapshot::Hash>;

    void startOver();
    void takeNextNode();
    Task& addTask(Task task);
    void splitByTimers(Zone zone, std::span<const Timer> timers, Clock clock, bool isDue);
    /// Adds any standstill or refuted property to the faults of `step`. Tells whether the
    /// performance is worth following further.
    bool evaluateStep(SymbolicStepper::Step& step, bool isStandstill);
    /// The snapshot that stands for this one, with its nodes.
    Known::value_type& entryFor(Snapshot snapshot);
    void add(Snapshot snapshot);

    const Score& score_;
    Checkpoint checkpoint_;
    SymbolicStepper stepper_;
    Known known_;
    SnapshotMerger merger_;
    std::deque<Node> nodes_;
    /// Those with the most points still to play, and then the most timers to run out, come first.
    using Priority = std::tuple<std::ptrdiff_t, std::ptrdiff_t, NodeIndex>;
    std::priority_queue<Priority, std::vector<Priority>, std::greater<>> queue_;

    std::vector<Task> tasks_;
    Edge latest_;
    std::set<Fault> met_;
    bool hasFinishedOne_ = false;
    double progress_ = 0;
    std::size_t bytes_ = 0;
};

} // namespace fermata
