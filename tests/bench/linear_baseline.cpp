#include "tests/bench/linear_baseline.h"

#include "model/timing/hard_constraints.h"

#include <gecode/int.hh>

#include <algorithm>

namespace fermata::bench {
namespace {

class DateSpace : public Gecode::Space {
public:
    explicit DateSpace(const HardConstraints& constraints)
        : dates_(*this, static_cast<int>(constraints.dates.size()), 0,
                 static_cast<int>(latestDate.count())) {
        for (const Arc& arc : constraints.arcs)
            linear(*this, Gecode::IntArgs{1, -1}, Gecode::IntVarArgs{at(arc.to), at(arc.from)},
                   Gecode::IRT_LQ, static_cast<int>(arc.weight));
    }

    DateSpace(DateSpace& other) : Space(other) { dates_.update(*this, other.dates_); }
    Space* copy() override { return new DateSpace(*this); }

    /// Bounds are exact for differences, so the search never has to go back.
    Ticks settle(Point point, Ticks wish) {
        if (status() == Gecode::SS_FAILED)
            throw std::runtime_error{"the baseline has found a contradiction"};
        const int date = std::clamp(static_cast<int>(wish), at(point).min(), at(point).max());
        rel(*this, at(point), Gecode::IRT_EQ, date);
        return date;
    }

private:
    Gecode::IntVar at(Point point) { return dates_[static_cast<int>(point)]; }

    Gecode::IntVarArray dates_;
};

} // namespace

std::size_t dragWithLinears(const Page& page, ObjectIndex held, Millis date) {
    const HardConstraints constraints = constraintsAsWritten(page);
    DateSpace space{constraints};
    space.settle(origin, 0);
    space.settle(startOf(held), date.count());
    std::size_t moved = 0;
    for (Point point = 0; point < constraints.dates.size(); ++point)
        moved += space.settle(point, constraints.dates[point]) != constraints.dates[point] ? 1 : 0;
    return moved;
}

} // namespace fermata::bench
