#pragma once

#include "engine/exchange/import/ossia/scenario.h"

#include <set>

namespace fermata::ossia {

/// A condition is decided this long before its branch starts, since a reaction can only remove what
/// has not begun. The time is taken out of the intervals that follow.
inline constexpr Millis decisionTime{1};
/// How far that and the rounding of dates can change the length of an interval.
inline constexpr Millis lengthTolerance = decisionTime + Millis{1};

/// How the syncs of a scenario follow one another. Links that lead back are kept apart, so the rest
/// has no circles.
class Graph {
public:
    explicit Graph(const Scenario& scenario);

    /// Every sync, each after all that lead to it, and otherwise by date.
    const std::vector<std::size_t>& order() const { return order_; }
    /// Positions of intervals.
    const std::vector<std::size_t>& arriving(std::size_t sync) const { return arriving_[sync]; }
    const std::vector<std::size_t>& leaving(std::size_t sync) const { return leaving_[sync]; }
    const std::vector<std::size_t>& linksBack() const { return linksBack_; }
    const std::vector<std::size_t>& eventsAt(std::size_t sync) const { return events_[sync]; }

    /// As written, unless a link or an interval that needs more time has moved it.
    Millis dateOf(std::size_t sync) const { return dates_[sync]; }
    /// When the messages and intervals of an event start.
    Millis dateOf(const Event& event) const;
    /// The latest of all those dates.
    Millis length() const { return length_; }

    /// The syncs that nothing but `event` leads to.
    std::set<std::size_t> dependingOn(std::size_t event) const;
    /// The syncs that a link back plays again and again. Nothing unless they could be a loop: one
    /// way in, no condition on the link, and all over by the time that it is reached.
    std::optional<std::set<std::size_t>> repeatedBy(const Interval& link) const;

private:
    void sort();
    void date();

    const Scenario& scenario_;
    std::vector<std::vector<std::size_t>> arriving_;
    std::vector<std::vector<std::size_t>> leaving_;
    std::vector<std::vector<std::size_t>> events_;
    std::vector<std::size_t> linksBack_;
    std::vector<std::size_t> order_;
    std::vector<Millis> dates_;
    Millis length_{};
};

} // namespace fermata::ossia
