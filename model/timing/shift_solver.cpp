#include "model/timing/shift_solver.h"

#include "model/timing/difference_propagator.h"

#include <stdexcept>

namespace fermata {
namespace {

using Side = SlackGraph::Side;

class ShiftSpace : public Gecode::Space {
public:
    ShiftSpace(int points, int leash)
        : shifts(*this, points, -leash, leash), ties(*this, points / 2, 0, 1) {}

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
    Problem(SlackGraph consistent, Ticks furthest)
        : graph(std::move(consistent)), leash(furthest),
          space_(static_cast<int>(graph.points()), static_cast<int>(leash)) {
        postDifferences(space_, space_.shifts, space_.ties, graph);
    }

    void propagate() {
        if (space_.status() == Gecode::SS_FAILED)
            throw std::logic_error("a wish inside exact bounds failed");
    }

    /// As of the last propagation.
    Reach bounds(Point point) const {
        const Gecode::IntVar& shift = space_.shifts[static_cast<int>(point)];
        return {shift.min(), shift.max()};
    }

    Ticks nearest(Point point, Ticks shift) const {
        const Reach reach = bounds(point);
        return std::clamp(shift, reach.least, reach.most);
    }

    void assign(Point point, Ticks shift) {
        rel(space_, space_.shifts[static_cast<int>(point)], Gecode::IRT_EQ,
            static_cast<int>(shift));
    }

    void tie(ObjectIndex object) {
        rel(space_, space_.ties[static_cast<int>(object)], Gecode::IRT_EQ, 1);
    }

    bool isTied(ObjectIndex object) const { return space_.ties[static_cast<int>(object)].one(); }

    SlackGraph graph;
    Ticks leash;

private:
    ShiftSpace space_;
};

ShiftSolver::ShiftSolver(std::unique_ptr<Problem> problem) : problem_(std::move(problem)) {}
ShiftSolver::ShiftSolver(ShiftSolver&&) noexcept = default;
ShiftSolver& ShiftSolver::operator=(ShiftSolver&&) noexcept = default;
ShiftSolver::~ShiftSolver() = default;

tl::expected<ShiftSolver, std::vector<Reason>>
ShiftSolver::create(const HardConstraints& constraints, Point fixed, Ticks foreseen) {
    SlackGraph graph{constraints};
    return graph.roomToMend().map([&](Ticks room) {
        auto problem = std::make_unique<Problem>(std::move(graph),
                                                 std::min(room + foreseen + 1, latestDate.count()));
        problem->assign(fixed, 0);
        return ShiftSolver{std::move(problem)};
    });
}

bool ShiftSolver::strainsLeash(Ticks shift) const {
    return std::abs(shift) == problem_->leash && problem_->leash < latestDate.count();
}

ShiftSolver::Reach ShiftSolver::reach(Point point) {
    problem_->propagate();
    return problem_->bounds(point);
}

Ticks ShiftSolver::approach(Point point, Ticks shift) {
    problem_->propagate();
    shift = problem_->nearest(point, shift);
    problem_->assign(point, shift);
    return shift;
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
        problem_->assign(point, problem_->nearest(point, shift));
}

void ShiftSolver::keepLengths(std::span<const Length> lengths) {
    // Propagating after each box would push the same squeezed run along again and again. A solution
    // in hand proves most wishes possible without it, and is only made anew when it guesses wrong.
    decideBrokenArcs();
    std::vector<Ticks> solution = forecast(lengths);
    for (auto length = lengths.begin(); length != lengths.end(); ++length) {
        const Ticks foreseen = solution[endOf(length->object)] - solution[startOf(length->object)];
        if (foreseen == 0) {
            problem_->tie(length->object);
        } else if (keepLength(length->object) != foreseen) {
            const auto deeper = std::find_if(length, lengths.end(), [&](const Length& other) {
                return other.depth > length->depth;
            });
            solution = forecast({length + 1, deeper});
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

/// A solution that tries to keep `lengths`: whatever has moved carries its partner along, as far as
/// the partner's bounds let it go.
std::vector<Ticks> ShiftSolver::forecast(std::span<const Length> lengths) {
    struct Carrying {
        const Problem& problem;
        std::vector<Ticks>& shifts;
        const std::vector<bool>& wished;
        Ticks sign;

        Ticks at(Point point) const { return sign * shifts[point]; }
        bool isTied(Point point) const {
            return wished[objectOf(point)] || problem.isTied(objectOf(point));
        }
        bool tighten(Point point, Ticks bound) {
            const Ticks shift = problem.nearest(point, sign * bound);
            return std::exchange(shifts[point], shift) != shift;
        }
    };

    problem_->propagate();
    std::vector<Ticks> shifts(problem_->graph.points());
    std::vector<bool> wished(shifts.size() / 2);
    for (const Length& length : lengths)
        wished[length.object] = true;
    for (Point point = 0; point < shifts.size(); ++point)
        shifts[point] = problem_->nearest(point, 0);

    for (const Side side : {Side::Lower, Side::Upper}) {
        Carrying carrying{*problem_, shifts, wished, side == Side::Upper ? 1 : -1};
        std::vector<Point> moved;
        for (Point point = 0; point < shifts.size(); ++point)
            if (carrying.at(point) < 0)
                moved.push_back(point);
        problem_->graph.spread(side, moved, carrying);
    }
    return shifts;
}

} // namespace fermata
