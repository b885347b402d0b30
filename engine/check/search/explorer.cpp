#include "engine/check/search/explorer.h"

#include <algorithm>
#include <ranges>

namespace fermata {
namespace {

/// How many of a snapshot's latest zones a new one is tried for a union with.
constexpr std::size_t unionsTried = 6;

/// What the allocator and the containers add to each node or edge, roughly.
constexpr std::size_t overheadBytes = 160;

} // namespace

Explorer::Explorer(const Score& score, bool withGo, const Checkpoint& checkpoint)
    : score_(score), checkpoint_(checkpoint), stepper_(score, withGo, checkpoint) {
    startOver();
}

void Explorer::startOver() {
    known_.clear();
    merger_ = {};
    nodes_.assign(1, {.snapshot = &stepper_.initial()});
    queue_ = {};
    tasks_.assign(1, {.isDue = true});
    latest_ = {};
    bytes_ = 0;
}

std::string Explorer::doubt() const {
    return hasFinishedOne_ || !stepper_.doubt().empty() ? stepper_.doubt()
                                                        : "No performance comes to an end";
}

std::size_t Explorer::bytes() const {
    // The tasks are all parts of one zone.
    const std::size_t ofTasks =
        tasks_.empty() ? 0 : tasks_.size() * (tasks_.back().zone.bytes() + overheadBytes);
    return bytes_ + ofTasks + stepper_.bytes() + merger_.bytes();
}

Explorer::Task& Explorer::addTask(Task task) {
    checkpoint_();
    return tasks_.emplace_back(std::move(task));
}

void Explorer::takeNextNode() {
    latest_.from = std::get<NodeIndex>(queue_.top());
    queue_.pop();
    Node& node = nodes_[latest_.from];
    if (!std::exchange(node.isWaiting, false))
        return;
    const Snapshot& snapshot = *node.snapshot;
    progress_ =
        1 - static_cast<double>(snapshot.unplayed) / static_cast<double>(snapshot.played.size());

    Zone zone = node.zone;
    zone.letTimePass();
    for (Clock clock = 1; clock <= snapshot.timers.size(); ++clock)
        if (const Ticks age = snapshot.timers[clock - 1].age; age != Timer::endless) {
            checkpoint_();
            zone.constrain(Bound::atMost(clock, age));
        }
    splitByTimers(std::move(zone), snapshot.timers, 1, false);
}

void Explorer::splitByTimers(Zone zone, std::span<const Timer> timers, Clock clock, bool isDue) {
    for (; clock <= timers.size(); ++clock) {
        const Bound runsOut = Bound::atLeast(clock, timers[clock - 1].age);
        if (timers[clock - 1].age == Timer::endless || zone.implies(runsOut.opposite()))
            continue;
        checkpoint_();
        if (Zone early = zone; early.constrain(runsOut.opposite()))
            splitByTimers(std::move(early), timers, clock + 1, isDue);
        zone.constrain(runsOut);
        isDue = true;
    }
    addTask({std::move(zone), {}, isDue});
}

std::vector<Fault> Explorer::step() {
    while (tasks_.empty() && !queue_.empty())
        takeNextNode();
    if (tasks_.empty())
        return {};
    Task task = std::move(tasks_.back());
    tasks_.pop_back();
    const Snapshot& before = *nodes_[latest_.from].snapshot;
    std::optional<SymbolicStepper::Step> step =
        stepper_.play(before, task.zone.youngest(), task.move);
    if (!step) {
        startOver();
        return {};
    }

    for (const Bound& bound : step->bounds)
        if (!task.zone.implies(bound)) {
            addTask(task).zone.constrain(bound.opposite());
            task.zone.constrain(bound);
        }
    if (step->isRedundant)
        return {};
    for (const std::uint32_t letter : step->nextInputs)
        addTask(task).move.push_back(letter);

    const bool isIdle = !task.isDue && task.move.empty();
    const bool isStandstill = isIdle && step->nextInputs.empty() &&
                              std::ranges::all_of(before.timers, [](const Timer& timer) {
                                  return timer.age == Timer::endless;
                              });
    latest_ = {latest_.from, std::move(task.zone), std::move(task.move), std::move(step->sources)};
    if (evaluateStep(*step, isStandstill) && !isIdle)
        add(std::move(step->after));
    std::erase_if(step->faults, [this](const Fault& fault) { return !met_.insert(fault).second; });
    return std::move(step->faults);
}

bool Explorer::evaluateStep(SymbolicStepper::Step& step, bool isStandstill) {
    bool isOver = isStandstill || step.after.hasEnded();
    if (isStandstill)
        step.faults.push_back({Fault::Type::Standstill, {}});
    for (const Expression& property : score_.properties) {
        const bool isAlways = property.root().op == Op::Always;
        if (!step.holds && (isAlways || isOver))
            step.faults.push_back({Fault::Type::Refutation, property.text()});
        isOver = isOver || step.holds != isAlways;
    }
    hasFinishedOne_ = hasFinishedOne_ || isOver;
    return !isOver;
}

Explorer::Known::value_type& Explorer::entryFor(Snapshot snapshot) {
    const auto [entry, isNew] = known_.try_emplace(std::move(snapshot));
    const Snapshot*& equivalent = entry->second.equivalent;
    if (isNew) {
        bytes_ += entry->first.bytes() + overheadBytes;
        if (stepper_.mayMerge() && entry->first.pending.size() < score_.reactions->size())
            equivalent = merger_.equivalentOf(entry->first);
    }
    return equivalent == nullptr ? *entry : *known_.find(*equivalent);
}

void Explorer::add(Snapshot snapshot) {
    const Zone zone = latest_.zone.renumbered(latest_.sources);
    auto& [standard, known] = entryFor(std::move(snapshot));
    std::vector<NodeIndex>& siblings = known.nodes;
    if (std::ranges::any_of(std::views::reverse(siblings),
                            [&](NodeIndex index) { return nodes_[index].zone.includes(zone); }))
        return;
    bytes_ += zone.bytes() + latest_.zone.bytes() + sizeof(Node) + 2 * overheadBytes;

    // A node that is still waiting has no successors, so it can be merged into a larger one.
    Node node{&standard, zone, {latest_}};
    std::size_t tried = 0;
    for (std::size_t position = siblings.size(); position-- > 0 && tried < unionsTried;) {
        Node& other = nodes_[siblings[position]];
        if (!other.isWaiting || !node.zone.absorb(other.zone)) {
            ++tried;
            continue;
        }
        std::swap(node.edges, other.edges);
        std::ranges::move(other.edges, std::back_inserter(node.edges));
        other = {.isWaiting = false};
        siblings.erase(siblings.begin() + static_cast<std::ptrdiff_t>(position));
        position = siblings.size();
        tried = 0;
    }
    siblings.push_back(static_cast<NodeIndex>(nodes_.size()));
    queue_.emplace(-standard.unplayed, -std::ssize(standard.timers), siblings.back());
    nodes_.push_back(std::move(node));
}

/// Works back from one set of ages, through whichever edge leads to it, to Play.
std::pair<std::vector<TakeLine>, Time> Explorer::witness() const {
    std::vector<TakeLine> take;
    Millis beforeTheEnd{0};
    const Edge* edge = &latest_;
    for (Ages ages = edge->zone.youngest();;) {
        for (const std::uint32_t letter : std::views::reverse(edge->move))
            take.push_back({-beforeTheEnd, stepper_.alphabet().letters[letter].message});
        if (edge->from == 0)
            break;

        const Node& node = nodes_[edge->from];
        const Ticks wait = node.zone.timeTo(ages);
        beforeTheEnd += Millis{wait};
        for (Ticks& age : std::span{ages}.subspan(1))
            age -= wait;
        edge = &*std::ranges::find_if(node.edges, [&](const Edge& one) {
            return one.zone.renumbered(one.sources).contains(ages);
        });
        Zone fitting = edge->zone;
        for (Clock clock = 1; clock < ages.size(); ++clock) {
            fitting.constrain(Bound::atLeast(edge->sources[clock - 1], ages[clock]));
            fitting.constrain(Bound::atMost(edge->sources[clock - 1], ages[clock]));
        }
        ages = fitting.youngest();
    }
    std::ranges::reverse(take);
    for (TakeLine& line : take)
        line.time += beforeTheEnd;
    return {std::move(take), beforeTheEnd};
}

} // namespace fermata
