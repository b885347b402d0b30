#pragma once

#include "engine/check/search/snapshot.h"

#include <set>
#include <unordered_map>

namespace fermata {

/// Finds snapshots whose scores differ, because of reactions, only in objects that have ended and
/// no longer matter, so that the search can treat them as one. Otherwise each reaction would double
/// the search.
class SnapshotMerger {
public:
    /// An earlier snapshot that goes on just as `snapshot` does, clock for clock. If there is none,
    /// `snapshot` must outlive this.
    const Snapshot* equivalentOf(const Snapshot& snapshot);

    std::size_t bytes() const { return bytes_; }

private:
    /// The part of a snapshot's page that can still make a difference.
    struct Remainder {
        const Snapshot* snapshot = nullptr;
        /// In file order.
        std::vector<ObjectIndex> objects;
    };
    class Comparison;

    const std::vector<ObjectIndex>& namedByPending(const Snapshot& snapshot);

    std::unordered_multimap<std::size_t, Remainder> known_;
    std::map<std::pair<const CompiledScore*, std::vector<std::size_t>>, std::vector<ObjectIndex>>
        named_;
    std::size_t bytes_ = 0;
};

} // namespace fermata
