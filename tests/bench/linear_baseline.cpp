#include "tests/bench/linear_baseline.h"

#include "model/timing/hard_constraints.h"

#include <gecode/int.hh>

namespace fermata::bench {
namespace {

class DateSpace : public Gecode::Space {
public:
    DateSpace(const HardConstraints& constraints, int reach)
        : dates_(*this, static_cast<int>(constraints.dates.size())) {
        for (Point point = 0; point < constraints.dates.size(); ++point) {
            const auto written = static_cast<int>(constraints.dates[point]);
            at(point) = Gecode::IntVar{*this, written - reach, written + reach};
        }
        for (const Arc& arc : constraints.arcs)
            linear(*this, Gecode::IntArgs{1, -1}, Gecode::IntVarArgs{at(arc.to), at(arc.from)},
                   Gecode::IRT_LQ, static_cast<int>(arc.weight));
    }

    DateSpace(DateSpace& other) : Space(other) { dates_.update(*this, other.dates_); }
    Space* copy() override { return new DateSpace(*this); }

    Gecode::IntVar& at(Point point) { return dates_[static_cast<int>(point)]; }

private:
    Gecode::IntVarArray dates_;
};

} // namespace

std::size_t dragWithLinears(const Page& page, ObjectIndex held, Millis date, Leash leash) {
    const HardConstraints constraints = constraintsAsWritten(page);
    const Millis reach =
        leash == Leash::Short ? abs(date - page[held].start) : page.root().duration;
    DateSpace space{constraints, static_cast<int>(reach.count())};
    rel(space, space.at(origin), Gecode::IRT_EQ, 0);
    rel(space, space.at(startOf(held)), Gecode::IRT_EQ, static_cast<int>(date.count()));
    if (space.status() == Gecode::SS_FAILED)
        throw std::runtime_error{"the baseline has found a contradiction"};
    std::size_t moved = 0;
    for (Point point = 0; point < constraints.dates.size(); ++point)
        moved += space.at(point).in(static_cast<int>(constraints.dates[point])) ? 0 : 1;
    return moved;
}

} // namespace fermata::bench
