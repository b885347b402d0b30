#include "model/timing/shift_solver.h"

#include "model/timing/difference_propagator.h"

#include <stdexcept>

namespace fermata {
namespace {

using Side = SlackGraph::Side;

class ShiftSpace : public Gecode::Space {
public:
    explicit ShiftSpace(const SlackGraph& graph)
        : shifts(*this, static_cast<int>(graph.clusters()), static_cast<int>(-graph.shiftLimit()),
                 static_cast<int>(graph.shiftLimit())),
          ties(*this, static_cast<int>(graph.objects())) {
        const Gecode::BoolVar always{*this, 1, 1};
        for (ObjectIndex object = 0; object < graph.objects(); ++object) {
            const bool isRigid = graph.clusterOf(startOf(object)) == graph.clusterOf(endOf(object));
            ties[static_cast<int>(object)] = isRigid ? always : Gecode::BoolVar{*this, 0, 1};
        }
    }

    ShiftSpace(ShiftSpace& other) : Space(other) {
        shifts.update(*this, other.shifts);
        ties.update(*this, other.ties);
    }

    Space* copy() override { return new ShiftSpace(*this); }

    Gecode::IntVarArray shifts;
    Gecode::BoolVarArray ties;
};

} // namespace

class ShiftSolver::Problem {
public:
    explicit Problem(SlackGraph consistent) : graph(std::move(consistent)), space_(graph) {
        postDifferences(space_, space_.shifts, space_.ties, graph);
    }

    void propagate() {
        if (!std::exchange(isSettled_, true) && space_.status() == Gecode::SS_FAILED)
            throw std::logic_error("a wish inside exact bounds failed");
    }

    /// As of the last propagation.
    Reach bounds(Cluster cluster) const {
        const Gecode::IntVar& shift = space_.shifts[static_cast<int>(cluster)];
        return {shift.min(), shift.max()};
    }

    Ticks nearest(Cluster cluster, Ticks shift) const {
        const Reach reach = bounds(cluster);
        return std::clamp(shift, reach.least, reach.most);
    }

    /// Returns the shift that the cluster is given: the nearest within its bounds.
    Ticks decide(Cluster cluster, Ticks shift) {
        Gecode::Int::IntView view{space_.shifts[static_cast<int>(cluster)]};
        const auto value = static_cast<int>(nearest(cluster, shift));
        isSettled_ = view.eq(space_, value) == Gecode::Int::ME_INT_NONE && isSettled_;
        return value;
    }

    void tie(ObjectIndex object) {
        Gecode::Int::BoolView{space_.ties[static_cast<int>(object)]}.one(space_);
        isSettled_ = false;
    }

    bool isTied(ObjectIndex object) const { return space_.ties[static_cast<int>(object)].one(); }

    SlackGraph graph;

private:
    ShiftSpace space_;
    bool isSettled_ = false;
};

ShiftSolver::ShiftSolver(std::unique_ptr<Problem> problem) : problem_(std::move(problem)) {}
ShiftSolver::ShiftSolver(ShiftSolver&&) noexcept = default;
ShiftSolver& ShiftSolver::operator=(ShiftSolver&&) noexcept = default;
ShiftSolver::~ShiftSolver() = default;

tl::expected<ShiftSolver, std::vector<Reason>>
ShiftSolver::create(const HardConstraints& constraints, Point fixed, Ticks foreseen) {
    SlackGraph graph{constraints, foreseen};
    if (!graph.repairDistance())
        return tl::make_unexpected(graph.repairDistance().error());
    auto problem = std::make_unique<Problem>(std::move(graph));
    problem->decide(problem->graph.clusterOf(fixed), 0);
    return ShiftSolver{std::move(problem)};
}

bool ShiftSolver::isAtShiftLimit(Ticks shift) const {
    const Ticks shiftLimit = problem_->graph.shiftLimit();
    return std::abs(shift) == shiftLimit && shiftLimit < latestDate.count();
}

ShiftSolver::Reach ShiftSolver::reach(Point point) {
    problem_->propagate();
    return problem_->bounds(problem_->graph.clusterOf(point));
}

Ticks ShiftSolver::approach(Point point, Ticks shift) {
    problem_->propagate();
    return problem_->decide(problem_->graph.clusterOf(point), shift);
}

/// Once every broken arc has a decided end, shifting all undecided points alike satisfies the arcs
/// between them. The two functions below rest on that.
void ShiftSolver::decideBrokenArcs() {
    const auto isOpen = [this](Point point) { return reach(point).least < reach(point).most; };
    for (const Arc& arc : problem_->graph.broken())
        if (isOpen(arc.from) && isOpen(arc.to))
            approach(arc.to, 0);
    problem_->propagate();
}

void ShiftSolver::approachAll(std::span<const Point> points, Ticks shift) {
    // The lower bounds, the upper bounds and the even shift each satisfy the arcs, and so does the
    // median of three solutions: every point can have its own best at once.
    decideBrokenArcs();
    for (const Point point : points)
        problem_->decide(problem_->graph.clusterOf(point), shift);
}

bool ShiftSolver::followAtOnce(std::span<const Follower> followers) {
    // Each takes the best that its present bounds allow. Raising the other clusters from their
    // lower bounds then gives a solution, unless that would raise one of these too.
    struct Raising {
        const Problem& problem;
        std::vector<Ticks> shifts;
        std::vector<bool> isChosen;
        bool hasFailed = false;

        Ticks at(Cluster cluster) const { return -shifts[cluster]; }
        bool isTied(Point point) const { return problem.isTied(objectOf(point)); }
        bool tighten(Cluster cluster, Ticks bound) {
            hasFailed = hasFailed || isChosen[cluster];
            shifts[cluster] = hasFailed ? shifts[cluster] : -bound;
            return !hasFailed;
        }
    };

    decideBrokenArcs();
    SlackGraph& graph = problem_->graph;
    Raising raising{*problem_, std::vector<Ticks>(graph.clusters()),
                    std::vector<bool>(graph.clusters())};
    std::vector<Ticks> most(graph.clusters());
    for (Cluster cluster = 0; cluster < graph.clusters(); ++cluster) {
        raising.shifts[cluster] = problem_->bounds(cluster).least;
        most[cluster] = problem_->bounds(cluster).most;
    }
    for (const auto& [point, leader] : followers)
        if (const Cluster cluster = graph.clusterOf(point); !raising.isChosen[cluster]) {
            raising.isChosen[cluster] = true;
            raising.shifts[cluster] = std::clamp(raising.shifts[graph.clusterOf(leader)],
                                                 raising.shifts[cluster], most[cluster]);
        }
    std::vector<Cluster> chosen;
    for (Cluster cluster = 0; cluster < graph.clusters(); ++cluster)
        if (raising.isChosen[cluster])
            chosen.push_back(cluster);
    graph.spread(Side::Lower, chosen, raising);
    if (raising.hasFailed)
        return false;
    for (const Cluster cluster : chosen)
        problem_->decide(cluster, raising.shifts[cluster]);
    return true;
}

void ShiftSolver::keepLengths(std::span<const ObjectIndex> boxes) {
    // Propagating after each box would move the same chain of boxes again and again. A forecast
    // solution shows without propagation that most lengths can be kept, but costs a pass over the
    // page. So a forecast that proves wrong is dropped, and the next is made only once propagation
    // has cost about as much as that pass since the last length that had to change.
    decideBrokenArcs();
    const SlackGraph& graph = problem_->graph;
    std::vector<Ticks> solution = forecast(boxes);
    std::size_t visitsAtLoss = 0;
    for (auto box = boxes.begin(); box != boxes.end(); ++box) {
        if (solution.empty() && graph.visits() - visitsAtLoss > graph.clusters() / 2)
            solution = forecast({box, boxes.end()});
        const ObjectIndex object = *box;
        const Ticks foreseen = solution.empty() ? 0
                                                : solution[graph.clusterOf(endOf(object))] -
                                                      solution[graph.clusterOf(startOf(object))];
        if (!solution.empty() && foreseen == 0) {
            problem_->tie(object);
        } else if (keepLength(object) != foreseen) {
            solution.clear();
            visitsAtLoss = graph.visits();
        }
    }
}

/// Returns by how much the length has to change.
Ticks ShiftSolver::keepLength(ObjectIndex object) {
    const Reach start = reach(startOf(object));
    const Reach end = reach(endOf(object));
    if (end.most < start.least || end.least > start.most) {
        const Ticks startShift = approach(startOf(object), end.least);
        return approach(endOf(object), startShift) - startShift;
    }
    problem_->tie(object);
    return 0;
}

/// A shift for each cluster, in a solution that tries to keep the lengths of `boxes`: whatever has
/// moved carries its partner along, as far as the partner's bounds let it go.
std::vector<Ticks> ShiftSolver::forecast(std::span<const ObjectIndex> boxes) {
    struct Carrying {
        const Problem& problem;
        std::vector<Ticks>& shifts;
        const std::vector<bool>& wished;
        Ticks sign;

        Ticks at(Cluster cluster) const { return sign * shifts[cluster]; }
        bool isTied(Point point) const {
            return wished[objectOf(point)] || problem.isTied(objectOf(point));
        }
        bool tighten(Cluster cluster, Ticks bound) {
            const Ticks shift = problem.nearest(cluster, sign * bound);
            return std::exchange(shifts[cluster], shift) != shift;
        }
    };

    problem_->propagate();
    std::vector<Ticks> shifts(problem_->graph.clusters());
    std::vector<bool> wished(problem_->graph.objects());
    for (const ObjectIndex box : boxes)
        wished[box] = true;
    for (Cluster cluster = 0; cluster < shifts.size(); ++cluster)
        shifts[cluster] = problem_->nearest(cluster, 0);

    for (const Side side : {Side::Lower, Side::Upper}) {
        Carrying carrying{*problem_, shifts, wished, side == Side::Upper ? 1 : -1};
        std::vector<Cluster> moved;
        for (Cluster cluster = 0; cluster < shifts.size(); ++cluster)
            if (carrying.at(cluster) < 0)
                moved.push_back(cluster);
        problem_->graph.spread(side, moved, carrying);
    }
    return shifts;
}

} // namespace fermata
