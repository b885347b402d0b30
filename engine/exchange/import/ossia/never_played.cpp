#include "engine/exchange/import/ossia/never_played.h"

#include "model/text/names.h"

namespace fermata::ossia {
namespace {

std::vector<bool> syncsReached(const Scenario& scenario) {
    std::vector<std::vector<std::size_t>> following(scenario.syncs.size());
    std::vector<bool> isLedTo(scenario.syncs.size());
    for (const Interval& interval : scenario.intervals) {
        following[scenario.syncBefore(interval)].push_back(interval.to);
        isLedTo[interval.to] = isLedTo[interval.to] || !interval.isJump;
    }
    std::vector<std::size_t> unvisited{scenario.start};
    for (std::size_t sync = 0; sync < scenario.syncs.size(); ++sync)
        if (scenario.syncs[sync].startsOnPlay && !isLedTo[sync])
            unvisited.push_back(sync);

    std::vector<bool> isReached(scenario.syncs.size());
    while (!unvisited.empty()) {
        const std::size_t sync = unvisited.back();
        unvisited.pop_back();
        if (!isReached[sync])
            unvisited.insert(unvisited.end(), following[sync].begin(), following[sync].end());
        isReached[sync] = true;
    }
    return isReached;
}

} // namespace

std::vector<std::string> removeWhatNeverPlays(Scenario& scenario) {
    const std::vector<bool> isReached = syncsReached(scenario);
    std::vector<std::string> removed;
    for (std::size_t index = 0; index < scenario.syncs.size(); ++index) {
        Sync& sync = scenario.syncs[index];
        if (!isReached[index] && sync.trigger)
            removed.push_back("trigger " + inQuotes(sync.name));
        if (!isReached[index])
            sync = {};
    }
    for (Event& event : scenario.events) {
        if (!isReached[event.sync] && !event.messages.empty())
            removed.push_back("event " + inQuotes(event.name));
        if (!isReached[event.sync])
            event = {.sync = event.sync};
    }
    std::erase_if(scenario.intervals, [&](const Interval& interval) {
        const bool goes = !isReached[scenario.syncBefore(interval)];
        if (goes)
            removed.push_back("interval " + inQuotes(interval.name));
        return goes;
    });
    return removed;
}

} // namespace fermata::ossia
