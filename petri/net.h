#pragma once

#include "model/base/groups.h"
#include "petri/moments.h"

namespace fermata {

/// A timed span between two moments. It gets a token when `from` fires, and loses it when `to`
/// does.
struct Place {
    MomentIndex from = 0;
    MomentIndex to = 0;
    /// `to` needs the token, and must let it grow this old.
    std::optional<Millis> atLeast;
    /// `to` must fire before the token is older than this.
    std::optional<Millis> atMost;
    /// A childless box spans the place, so `to` is not due until the token is as old as written.
    bool keepsLength = false;
    /// `from` is a predecessor of `to`, which counts its lead from the last of them.
    bool isPredecessor = false;
    /// `to` is a cue that does not wait for this token: its trigger makes `from` fire first.
    bool isHurried = false;
};

/// A moment: all the starts and ends that happen as one.
struct Transition {
    Millis date{};
    /// Its written date minus the latest among its predecessors.
    Millis lead{};
    /// Into `Net::regions`.
    std::uint32_t region = 0;
    /// Whether it holds an interactive event.
    bool isCue = false;
};

/// A part of the net that no place joins to another: the score, or the pass of one loop. It runs
/// from its first transition to its last, with all the others numbered in between.
struct Region {
    /// The looping texture, or the outermost box.
    ObjectIndex owner = rootIndex;
    MomentIndex first = 0;
    MomentIndex last = 0;
};

/// A score as a timed Petri net. It is dispatchable: each transition can tell from its own places
/// when it may and must fire, and no choice within those bounds breaks a hard constraint.
struct Net {
    std::vector<Transition> transitions;
    /// Ordered by `to`.
    std::vector<Place> places;
    /// The score's comes first, and each loop's before those of the loops inside it.
    std::vector<Region> regions;

    /// For each transition, the indices of the places that it takes from and gives to.
    Groups<std::uint32_t> inputs;
    Groups<std::uint32_t> outputs;
    /// For each transition, the points of the page that it holds, in file order.
    Groups<Point> points;
    /// For each cue, the plain moments that its trigger hurries, in the order in which they fire.
    Groups<MomentIndex> hurried;
    /// For each point of the page.
    std::vector<MomentIndex> momentOf;
    /// For each object, the region that its contents are in.
    std::vector<std::uint32_t> regionInside;
};

/// Compiles a page. `isInteractive` tells, for each object, whether it waits for the performer.
Net compileNet(const Page& page, const std::vector<bool>& isInteractive);

/// Compiles a page in which every event with a trigger waits for it.
Net compileNet(const Page& page);

} // namespace fermata
