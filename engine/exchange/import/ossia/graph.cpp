#include "engine/exchange/import/ossia/graph.h"

#include <algorithm>

namespace fermata::ossia {

Graph::Graph(const Scenario& scenario)
    : scenario_(scenario), arriving_(scenario.syncs.size()), leaving_(scenario.syncs.size()),
      events_(scenario.syncs.size()), dates_(scenario.syncs.size()) {
    for (std::size_t event = 0; event < scenario.events.size(); ++event)
        events_[scenario.events[event].sync].push_back(event);
    for (std::size_t index = 0; index < scenario.intervals.size(); ++index) {
        arriving_[scenario.intervals[index].to].push_back(index);
        leaving_[scenario.syncBefore(scenario.intervals[index])].push_back(index);
    }
    sort();
    date();
}

/// When every sync that is left waits for another, there is a circle. It is opened at the earliest
/// written of them, by taking what that one still waits for as links back.
void Graph::sort() {
    using SortKey = std::tuple<bool, bool, Millis, std::size_t>;
    std::vector<std::size_t> awaited(arriving_.size());
    const auto sortKeyOf = [&](std::size_t sync) {
        return SortKey{sync != scenario_.start, awaited[sync] > 0, scenario_.syncs[sync].date,
                       sync};
    };
    std::set<SortKey> queue;
    for (std::size_t sync = 0; sync < awaited.size(); ++sync) {
        awaited[sync] = arriving_[sync].size();
        queue.insert(sortKeyOf(sync));
    }
    std::vector<bool> isSorted(awaited.size());
    while (!queue.empty()) {
        const std::size_t sync = std::get<3>(queue.extract(queue.begin()).value());
        std::erase_if(arriving_[sync], [&](std::size_t index) {
            const std::size_t from = scenario_.syncBefore(scenario_.intervals[index]);
            if (isSorted[from])
                return false;
            linksBack_.push_back(index);
            std::erase(leaving_[from], index);
            return true;
        });
        isSorted[sync] = true;
        order_.push_back(sync);
        for (const std::size_t index : leaving_[sync]) {
            const std::size_t next = scenario_.intervals[index].to;
            queue.erase(sortKeyOf(next));
            --awaited[next];
            queue.insert(sortKeyOf(next));
        }
    }
}

void Graph::date() {
    for (const std::size_t sync : order_) {
        const Millis written = scenario_.syncs[sync].date;
        Millis& date = dates_[sync];
        date = arriving_[sync].empty() ? written : Millis{};
        for (const std::size_t index : arriving_[sync]) {
            const Interval& interval = scenario_.intervals[index];
            const std::size_t from = scenario_.syncBefore(interval);
            const Millis span = interval.isJump ? Millis{} : written - scenario_.syncs[from].date;
            const Millis shortest{interval.contents.isEmpty() ? 0 : 1};
            date = std::max(
                {date, dates_[from] + span, dateOf(scenario_.events[interval.from]) + shortest});
        }
        length_ = std::max(length_, date);
        for (const std::size_t event : events_[sync])
            length_ = std::max(length_, dateOf(scenario_.events[event]));
    }
}

Millis Graph::dateOf(const Event& event) const {
    return dates_[event.sync] + (event.isConditional() ? decisionTime : Millis{});
}

std::set<std::size_t> Graph::dependingOn(std::size_t event) const {
    std::set<std::size_t> syncs;
    const auto depends = [&](std::size_t index) {
        const Interval& interval = scenario_.intervals[index];
        return interval.from == event || syncs.contains(scenario_.syncBefore(interval));
    };
    for (const std::size_t sync : order_)
        if (!arriving_[sync].empty() && std::ranges::all_of(arriving_[sync], depends))
            syncs.insert(sync);
    return syncs;
}

std::optional<std::set<std::size_t>> Graph::repeatedBy(const Interval& link) const {
    const std::size_t last = scenario_.syncBefore(link);
    std::set<std::size_t> syncs{link.to};
    const auto isFromInside = [&](std::size_t index) {
        return syncs.contains(scenario_.syncBefore(scenario_.intervals[index]));
    };
    for (const std::size_t sync : order_) {
        if (std::ranges::none_of(arriving_[sync], isFromInside))
            continue;
        if (!std::ranges::all_of(arriving_[sync], isFromInside) || dates_[sync] > dates_[last])
            return std::nullopt;
        syncs.insert(sync);
    }
    if (!syncs.contains(last) || dates_[last] == dates_[link.to] ||
        scenario_.events[link.from].isConditional())
        return std::nullopt;
    return syncs;
}

} // namespace fermata::ossia
