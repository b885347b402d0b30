#include "engine/exchange/import/ossia/scenario_builder.h"

#include "model/text/names.h"

#include <algorithm>

namespace fermata::ossia {
namespace {

const Trigger goTrigger{{.type = MessageType::Go}};

/// ossia calls an interval that the composer has not named `Interval.vine49`.
std::string plainName(const std::string& name) {
    return name.starts_with("Interval.") ? "" : name;
}

bool isRemovedBy(std::span<const Reaction> reactions, const Page& page, ObjectIndex object) {
    for (; object != rootIndex; object = page[object].parent)
        for (const Reaction& reaction : reactions)
            if (std::ranges::count(reaction.edits, Edit{edit::Remove{page[object].id}}) > 0)
                return true;
    return false;
}

} // namespace

ScenarioBuilder::ScenarioBuilder(const Scenario& scenario, ObjectIndex box, Devices& devices,
                                 ScoreBuilder& builder)
    : scenario_(scenario), graph_(scenario), box_(box), origin_(builder[box].start),
      devices_(devices), builder_(builder), anchors_(scenario.syncs.size(), {.parent = box}),
      spans_(scenario.intervals.size()) {}

std::vector<ObjectIndex> ScenarioBuilder::build() && {
    for (const std::size_t link : graph_.linksBack())
        addLoop(scenario_.intervals[link]);
    for (const std::size_t sync : graph_.order()) {
        addSync(sync);
        for (const std::size_t event : graph_.eventsAt(sync))
            addBranch(event);
    }
    for (const auto& [event, objects] : branches_)
        addReaction(event);
    chooseLanes();

    std::vector<ObjectIndex> loops;
    loops.reserve(loops_.size());
    for (const auto& [sync, loop] : loops_)
        loops.push_back(loop);
    return loops;
}

bool ScenarioBuilder::isFloating(std::size_t sync) const {
    return sync != scenario_.start && graph_.arriving(sync).empty();
}

void ScenarioBuilder::addLoop(const Interval& link) {
    const auto syncs = graph_.repeatedBy(link);
    if (!syncs || std::ranges::any_of(
                      *syncs, [this](std::size_t sync) { return anchors_[sync].parent != box_; })) {
        builder_.reportLoss("link " + inQuotes(link.name) + " back to " +
                            inQuotes(scenario_.syncs[link.to].name) +
                            ": left out, as it does not close a plain loop");
        return;
    }
    const Millis start = graph_.dateOf(link.to);
    Millis end = start;
    for (const std::size_t sync : *syncs)
        for (const std::size_t event : graph_.eventsAt(sync))
            end = std::max(end, graph_.dateOf(scenario_.events[event]));
    const ObjectIndex loop = builder_.add({.id = "loop",
                                           .parent = box_,
                                           .start = origin_ + start,
                                           .duration = end - start,
                                           .range = anyLength,
                                           .loop = end - start},
                                          {.name = "Loop"});
    loops_[link.to] = loop;
    heights_.emplace_back(scenario_.syncs[link.to].height, loop);
    for (const std::size_t sync : *syncs)
        anchors_[sync].parent = loop;
}

void ScenarioBuilder::addSync(std::size_t sync) {
    const Sync& written = scenario_.syncs[sync];
    const Millis date = origin_ + graph_.dateOf(sync);
    Anchor& anchor = anchors_[sync];
    const auto loop = loops_.find(sync);
    // What comes before a loop is outside it, and its first sync is inside.
    Anchor entrance{.parent = box_};
    Anchor& before = loop == loops_.end() ? anchor : entrance;

    Content content{.onStart = messagesAt(sync)};
    const std::vector<std::size_t>& arriving = graph_.arriving(sync);
    if (!arriving.empty())
        before.last = spans_[arriving.front()];
    if (loop != loops_.end()) {
        if (entrance.last || !isFloating(sync))
            tie(entrance, loop->second);
        anchor.objects = {loop->second};
    }

    const std::vector<Trigger> triggers = triggersOf(written);
    for (const Trigger& trigger : triggers) {
        content.trigger = trigger;
        addInstant(anchor, written, date, std::exchange(content, {}));
    }
    if (triggers.empty() && (!content.onStart.empty() || written.isLabelled ||
                             (arriving.size() > 1 && loop == loops_.end())))
        addInstant(anchor, written, date, std::move(content));
    for (std::size_t i = 1; i < arriving.size(); ++i)
        builder_.relate(spans_[arriving[i]], RelationType::Meets, anchor.objects.front());
}

std::vector<Message> ScenarioBuilder::messagesAt(std::size_t sync) const {
    std::vector<Message> messages;
    for (const std::size_t index : graph_.eventsAt(sync))
        if (const Event& event = scenario_.events[index]; !event.isConditional())
            std::ranges::copy(event.messages, std::back_inserter(messages));
    return messages;
}

std::vector<Trigger> ScenarioBuilder::triggersOf(const Sync& sync) {
    if (!sync.trigger)
        return {};
    std::vector<Trigger> triggers = devices_.triggersFor(*sync.trigger);
    if (!triggers.empty())
        return triggers;
    if (sync.trigger->type != Formula::Type::Never)
        builder_.reportLoss("trigger " + inQuotes(sync.name) + ": waits for GO, as " +
                            (sync.trigger->type == Formula::Type::Always
                                 ? "its expression is always true"
                                 : "no trigger can stand for its expression"));
    return {goTrigger};
}

void ScenarioBuilder::addInstant(Anchor& anchor, const Sync& sync, Millis date, Content content) {
    const bool waits = content.trigger.has_value();
    content.name = sync.isLabelled ? sync.name : "";
    content.cueNotes = sync.comment;
    const ObjectIndex event =
        builder_.add({.id = sync.name, .kind = Kind::Event, .parent = anchor.parent, .start = date},
                     std::move(content));
    // A cue that was tied to the start of its box would hold the whole box back.
    if (anchor.last || !waits)
        tie(anchor, event);
    heights_.emplace_back(sync.height, event);
    anchor.last = event;
    anchor.objects.push_back(event);
}

void ScenarioBuilder::tie(const Anchor& anchor, ObjectIndex object) {
    if (anchor.last)
        builder_.relate(*anchor.last, RelationType::Meets, object);
    else if (!builder_[anchor.parent].loop &&
             builder_[object].start == builder_[anchor.parent].start)
        builder_.relate(object, RelationType::Starts, anchor.parent);
}

void ScenarioBuilder::addBranch(std::size_t event) {
    const Event& written = scenario_.events[event];
    Anchor anchor = anchors_[written.sync];
    anchor.objects.clear();
    if (written.isConditional()) {
        const Millis date = origin_ + graph_.dateOf(written);
        const ObjectIndex decision = builder_.add({.id = "if " + written.name,
                                                   .kind = Kind::Interval,
                                                   .parent = anchor.parent,
                                                   .start = date - decisionTime,
                                                   .duration = decisionTime});
        tie(anchor, decision);
        heights_.emplace_back(scenario_.syncs[written.sync].height, decision);
        anchor.last = anchor.objects.emplace_back(decision);
        if (!written.messages.empty())
            addInstant(anchor,
                       {.name = written.name, .height = scenario_.syncs[written.sync].height}, date,
                       {.onStart = written.messages});
    }
    for (const std::size_t index : graph_.leaving(written.sync))
        if (const Interval& interval = scenario_.intervals[index]; interval.from == event) {
            spans_[index] = anchor.objects.emplace_back(addInterval(interval, anchor.parent));
            tie(anchor, spans_[index]);
        }
    std::ranges::copy(anchor.objects, std::back_inserter(anchors_[written.sync].objects));
    if (written.isConditional())
        branches_[event] = std::move(anchor.objects);
}

ObjectIndex ScenarioBuilder::addInterval(const Interval& interval, ObjectIndex parent) {
    const Millis start = graph_.dateOf(scenario_.events[interval.from]);
    const Millis duration = graph_.dateOf(interval.to) - start;
    std::optional<Range> range = interval.range;
    if (!range && duration > interval.duration + lengthTolerance)
        range = {interval.duration, std::nullopt}; // It waits for a longer path.
    if (range)
        range = {std::min(range->min, duration),
                 range->max ? std::optional{std::max(*range->max, duration)} : std::nullopt};

    const bool sounds = !interval.contents.isEmpty();
    const ObjectIndex span =
        builder_.add({.id = interval.name,
                      .kind = sounds ? Kind::Texture : Kind::Interval,
                      .parent = parent,
                      .start = origin_ + start,
                      .duration = duration,
                      .range = range},
                     {.name = plainName(interval.name), .cueNotes = interval.comment});
    heights_.emplace_back(interval.height, span);
    if (sounds)
        fill(span, interval.contents, devices_, builder_);
    return span;
}

/// What was at much the same height shares a lane, with its events in another just above.
void ScenarioBuilder::chooseLanes() {
    constexpr double tolerance = 0.02;
    std::ranges::sort(heights_);
    using Lane = std::pair<double, bool>;
    std::map<ObjectIndex, std::map<Lane, std::vector<ObjectIndex>>> lanesByParent;
    double level = -1;
    for (const auto& [height, index] : heights_) {
        level = height > level + tolerance ? height : level;
        const Object& object = builder_[index];
        lanesByParent[object.parent][{level, !isInstant(object.kind)}].push_back(index);
    }
    for (const auto& [parent, lanes] : lanesByParent)
        for (int number = 0; const auto& [lane, objects] : lanes) {
            for (const ObjectIndex index : objects)
                builder_[index].layout.lane = number;
            ++number;
        }
}

/// A reaction runs once and cannot reach into a loop that has started. So a branch in a loop can be
/// removed only for good, before the loop begins.
void ScenarioBuilder::addReaction(std::size_t event) {
    const Event& written = scenario_.events[event];
    const std::vector<ObjectIndex>& branch = branches_.at(event);
    const Page& page = builder_.score.page;
    ObjectIndex outermost = rootIndex;
    while (const ObjectIndex loop = page.loopAround(outermost ? outermost : branch.front()))
        outermost = loop;
    const bool isNever = written.condition.type == Formula::Type::Never;
    const bool canReach = outermost == rootIndex || (isNever && page[outermost].start > Millis{});
    const auto text = canReach ? devices_.conditionFor(written.condition) : std::nullopt;
    const auto unless = Expression::parse("not (" + text.value_or("") + ")", Dialect::Condition);
    if (!unless) {
        builder_.reportLoss("condition of event " + inQuotes(written.name) + ": left out, as " +
                            (canReach ? "no condition can stand for it" : "it is inside a loop") +
                            "; its branch always plays");
        return;
    }

    std::set<ObjectIndex> removed{branch.begin() + 1, branch.end()};
    for (const std::size_t sync : graph_.dependingOn(event))
        removed.insert(anchors_[sync].objects.begin(), anchors_[sync].objects.end());
    const std::string& decision = page[branch.front()].id;
    const std::string when = "started(" + (outermost ? std::string{rootId} : decision) + ")";
    Reaction reaction{"skip_" + decision, Expression::parse(when, Dialect::Condition).value(),
                      isNever ? std::nullopt : std::optional{*unless}};
    // Those that run at the start go first, and each leaves alone what the ones before it remove.
    std::vector<Reaction>& reactions = builder_.score.reactions.edit();
    const auto place = outermost == rootIndex
                           ? reactions.end()
                           : std::ranges::find_if(reactions, [&](const Reaction& other) {
                                 return other.when != reaction.when;
                             });
    const std::span earlier{reactions.begin(), outermost == rootIndex ? reactions.begin() : place};
    for (const ObjectIndex object : removed)
        if (!removed.contains(page[object].parent) && !isRemovedBy(earlier, page, object))
            reaction.edits.emplace_back(edit::Remove{page[object].id});
    if (!reaction.edits.empty())
        reactions.insert(place, std::move(reaction));
}

} // namespace fermata::ossia
