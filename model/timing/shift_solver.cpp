#include "model/timing/shift_solver.h"

#include "model/timing/difference_propagator.h"

#include <stdexcept>

namespace fermata {
namespace {

using Side = SlackGraph::Side;

class ShiftSpace : public Gecode::Space {
public:
    explicit ShiftSpace(const SlackGraph& graph)
        : shifts(*this, static_cast<int>(graph.knots()), static_cast<int>(-graph.leash()),
                 static_cast<int>(graph.leash())),
          ties(*this, static_cast<int>(graph.objects())) {
        const Gecode::BoolVar always{*this, 1, 1};
        for (ObjectIndex object = 0; object < graph.objects(); ++object) {
            const bool isRigid = graph.knotOf(startOf(object)) == graph.knotOf(endOf(object));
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
    Reach bounds(Knot knot) const {
        const Gecode::IntVar& shift = space_.shifts[static_cast<int>(knot)];
        return {shift.min(), shift.max()};
    }

    Ticks nearest(Knot knot, Ticks shift) const {
        const Reach reach = bounds(knot);
        return std::clamp(shift, reach.least, reach.most);
    }

    /// Returns the shift that the knot is given: the nearest within its bounds.
    Ticks decide(Knot knot, Ticks shift) {
        Gecode::Int::IntView view{space_.shifts[static_cast<int>(knot)]};
        const auto value = static_cast<int>(nearest(knot, shift));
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
    if (!graph.roomToMend())
        return tl::make_unexpected(graph.roomToMend().error());
    auto problem = std::make_unique<Problem>(std::move(graph));
    problem->decide(problem->graph.knotOf(fixed), 0);
    return ShiftSolver{std::move(problem)};
}

bool ShiftSolver::strainsLeash(Ticks shift) const {
    const Ticks leash = problem_->graph.leash();
    return std::abs(shift) == leash && leash < latestDate.count();
}

ShiftSolver::Reach ShiftSolver::reach(Point point) {
    problem_->propagate();
    return problem_->bounds(problem_->graph.knotOf(point));
}

Ticks ShiftSolver::approach(Point point, Ticks shift) {
    problem_->propagate();
    return problem_->decide(problem_->graph.knotOf(point), shift);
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
        problem_->decide(problem_->graph.knotOf(point), shift);
}

bool ShiftSolver::followAtOnce(std::span<const Follower> followers) {
    // Each takes the best that its present bounds allow. Raising the other knots from their lower
    // bounds then gives a solution, unless that would raise one of these too.
    struct Raising {
        const Problem& problem;
        std::vector<Ticks> shifts;
        std::vector<bool> isChosen;
        bool hasFailed = false;

        Ticks at(Knot knot) const { return -shifts[knot]; }
        bool isTied(Point point) const { return problem.isTied(objectOf(point)); }
        bool tighten(Knot knot, Ticks bound) {
            hasFailed = hasFailed || isChosen[knot];
            shifts[knot] = hasFailed ? shifts[knot] : -bound;
            return !hasFailed;
        }
    };

    decideBrokenArcs();
    SlackGraph& graph = problem_->graph;
    Raising raising{*problem_, std::vector<Ticks>(graph.knots()), std::vector<bool>(graph.knots())};
    std::vector<Ticks> most(graph.knots());
    for (Knot knot = 0; knot < graph.knots(); ++knot) {
        raising.shifts[knot] = problem_->bounds(knot).least;
        most[knot] = problem_->bounds(knot).most;
    }
    for (const auto& [point, leader] : followers)
        if (const Knot knot = graph.knotOf(point); !raising.isChosen[knot]) {
            raising.isChosen[knot] = true;
            raising.shifts[knot] =
                std::clamp(raising.shifts[graph.knotOf(leader)], raising.shifts[knot], most[knot]);
        }
    std::vector<Knot> chosen;
    for (Knot knot = 0; knot < graph.knots(); ++knot)
        if (raising.isChosen[knot])
            chosen.push_back(knot);
    graph.spread(Side::Lower, chosen, raising);
    if (raising.hasFailed)
        return false;
    for (const Knot knot : chosen)
        problem_->decide(knot, raising.shifts[knot]);
    return true;
}

void ShiftSolver::keepLengths(std::span<const Length> lengths) {
    // Propagating after each box would push the same squeezed run along again and again. A solution
    // in hand proves most wishes possible without that, but making one is a pass over the page. So
    // after a wrong guess it does without, until that has cost about as much with no length lost.
    decideBrokenArcs();
    const SlackGraph& graph = problem_->graph;
    std::vector<Ticks> solution = forecast(lengths);
    std::size_t visitsAtLoss = 0;
    for (auto length = lengths.begin(); length != lengths.end(); ++length) {
        if (solution.empty() && graph.visits() - visitsAtLoss > graph.knots() / 2)
            solution = forecast({length, lengths.end()});
        const ObjectIndex object = length->object;
        const Ticks foreseen = solution.empty() ? 0
                                                : solution[graph.knotOf(endOf(object))] -
                                                      solution[graph.knotOf(startOf(object))];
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

/// A shift for each knot, in a solution that tries to keep `lengths`: whatever has moved carries
/// its partner along, as far as the partner's bounds let it go.
std::vector<Ticks> ShiftSolver::forecast(std::span<const Length> lengths) {
    struct Carrying {
        const Problem& problem;
        std::vector<Ticks>& shifts;
        const std::vector<bool>& wished;
        Ticks sign;

        Ticks at(Knot knot) const { return sign * shifts[knot]; }
        bool isTied(Point point) const {
            return wished[objectOf(point)] || problem.isTied(objectOf(point));
        }
        bool tighten(Knot knot, Ticks bound) {
            const Ticks shift = problem.nearest(knot, sign * bound);
            return std::exchange(shifts[knot], shift) != shift;
        }
    };

    problem_->propagate();
    std::vector<Ticks> shifts(problem_->graph.knots());
    std::vector<bool> wished(problem_->graph.objects());
    for (const Length& length : lengths)
        wished[length.object] = true;
    for (Knot knot = 0; knot < shifts.size(); ++knot)
        shifts[knot] = problem_->nearest(knot, 0);

    for (const Side side : {Side::Lower, Side::Upper}) {
        Carrying carrying{*problem_, shifts, wished, side == Side::Upper ? 1 : -1};
        std::vector<Knot> moved;
        for (Knot knot = 0; knot < shifts.size(); ++knot)
            if (carrying.at(knot) < 0)
                moved.push_back(knot);
        problem_->graph.spread(side, moved, carrying);
    }
    return shifts;
}

} // namespace fermata
