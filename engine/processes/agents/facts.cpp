#include "engine/processes/agents/facts.h"

#include <algorithm>

namespace fermata::agents {
namespace {

Fact startOf(const Pattern& pattern) {
    Fact start{pattern.predicate};
    for (std::size_t i = 0; i < pattern.arguments.size() && pattern.arguments[i]; ++i)
        start.arguments.push_back(*pattern.arguments[i]);
    return start;
}

bool fits(const Pattern& pattern, const Values& arguments) {
    return std::ranges::equal(
        pattern.arguments, arguments,
        [](const auto& wanted, const Value& value) { return !wanted || *wanted == value; });
}

} // namespace

void Facts::whenMoreIsKnown(const Values& values, Store::Callback callback) {
    std::vector<std::int64_t> unknowns;
    for (const Value& value : values)
        if (const auto* slot = std::get_if<Slot>(&value))
            unknowns.push_back(store_.termFor(*slot).number);
    if (!unknowns.empty())
        store_.whenKnown(unknowns, std::move(callback));
}

bool Facts::tell(Fact fact) {
    if (lasting_.contains(fact))
        return false;
    const auto [entry, isNew] = told_.insert(std::move(fact));
    if (!isNew)
        return false;
    const Fact& told = *entry;
    budget_.hold(bytesFor(told.arguments.size()));
    whenMoreIsKnown(told.arguments,
                    [this, &told] { tell({told.predicate, store_.resolved(told.arguments)}); });

    for (Fact start = told;; start.arguments.pop_back()) {
        for (auto [watcher, end] = watchers_.equal_range(start); watcher != end; ++watcher) {
            budget_.work(1);
            if (fits(watcher->second.pattern, told.arguments))
                watcher->second.found(told.arguments);
        }
        if (start.arguments.empty())
            return true;
    }
}

bool Facts::anyFits(const Pattern& pattern, const std::function<bool(const Values&)>& visit) const {
    const Fact start = startOf(pattern);
    for (const std::set<Fact>* facts : {&lasting_, &told_})
        for (auto fact = facts->lower_bound(start);
             fact != facts->end() && fact->predicate == start.predicate &&
             std::equal(start.arguments.begin(), start.arguments.end(), fact->arguments.begin());
             ++fact) {
            budget_.work(1);
            if (fits(pattern, fact->arguments) && visit(fact->arguments))
                return true;
        }
    return false;
}

bool Facts::has(const Pattern& pattern) const {
    return anyFits(pattern, [](const Values&) { return true; });
}

void Facts::watch(Pattern pattern, Found found) {
    budget_.hold(2 * bytesFor(pattern.arguments.size()));
    Values given;
    for (const auto& argument : pattern.arguments)
        if (argument)
            given.push_back(*argument);
    Fact start = startOf(pattern);
    const Watcher& watcher =
        watchers_.emplace(std::move(start), Watcher{std::move(pattern), std::move(found)})->second;

    anyFits(watcher.pattern, [&](const Values& arguments) {
        watcher.found(arguments);
        return false;
    });
    whenMoreIsKnown(given, [this, &watcher] {
        Pattern again = watcher.pattern;
        for (auto& argument : again.arguments)
            if (argument)
                argument = store_.resolved(*argument);
        watch(std::move(again), watcher.found);
    });
}

} // namespace fermata::agents
