#pragma once

#include "model/timing/hard_constraints.h"

namespace fermata {

/// Decides, one wish after another, how far each point of a page shifts from its written date.
/// Each wish is granted as nearly as the hard constraints and the earlier wishes allow, so none
/// ever fails and there is no search. It is a Gecode space, and belongs to one thread.
class ShiftSolver {
public:
    /// The shifts that a point can still take. It can take every one in between.
    struct Reach {
        Ticks least = 0;
        Ticks most = 0;
    };

    /// A point that should shift as its leader does.
    struct Follower {
        Point point = origin;
        Point leader = origin;
    };

    /// Starts with `fixed` not moving, or fails with the reasons of a contradiction.
    ///
    /// Shifts are limited to a little more than the one that is `foreseen`, so that bounds stop
    /// spreading at the first arcs with more slack than that. The wishes are convex: if no point
    /// ends up at the limit, the outcome is the same as without one.
    static tl::expected<ShiftSolver, std::vector<Reason>>
    create(const HardConstraints& constraints, Point fixed = origin,
           Ticks foreseen = latestDate.count());
    bool isAtShiftLimit(Ticks shift) const;

    ShiftSolver(ShiftSolver&&) noexcept;
    ShiftSolver& operator=(ShiftSolver&&) noexcept;
    ~ShiftSolver();

    Reach reach(Point point);

    /// Decides one point, as near to `shift` as it can be, and returns its shift.
    Ticks approach(Point point, Ticks shift);

    /// The same as `approach` on each in turn, in one round of propagation.
    void approachAll(std::span<const Point> points, Ticks shift);

    /// The same as having each follower in turn approach the shift of its leader, which must be
    /// decided by then, if none of them gets in the way of another. If one does, it decides nothing
    /// and returns false.
    bool followAtOnce(std::span<const Follower> followers);

    /// Keeps the written length of each box in turn, as nearly as possible. Outer boxes must come
    /// first.
    void keepLengths(std::span<const ObjectIndex> boxes);

private:
    class Problem;
    explicit ShiftSolver(std::unique_ptr<Problem> problem);

    void decideBrokenArcs();
    std::vector<Ticks> forecast(std::span<const ObjectIndex> boxes);
    Ticks keepLength(ObjectIndex object);

    std::unique_ptr<Problem> problem_;
};

} // namespace fermata
