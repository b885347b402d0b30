#include "model/timing/hard_constraints.h"

#include <algorithm>

namespace fermata {
namespace {

using Source = Reason::Source;

void addDuration(std::vector<Arc>& arcs, ObjectIndex index, const Object& object) {
    const Reason reason{Source::Duration, index};
    const Range range = object.range.value_or(Range{object.duration, object.duration});
    const Millis shortest = std::max(range.min, shortestDuration(object.kind));
    addAtLeast(arcs, startOf(index), endOf(index), shortest.count(), reason);
    if (range.max)
        addAtMost(arcs, startOf(index), endOf(index), range.max->count(), reason);
}

void addRelation(std::vector<Arc>& arcs, const Relation& direct, Reason reason) {
    const auto [a, type, b] = direct;
    const auto order = [&](Point earlier, Point later) {
        addAtLeast(arcs, earlier, later, 0, reason);
    };
    const auto join = [&](Point one, Point other) { addExactly(arcs, one, other, 0, reason); };

    switch (type) {
    case RelationType::Before: order(endOf(a), startOf(b)); break;
    case RelationType::Meets: join(endOf(a), startOf(b)); break;
    case RelationType::Overlaps:
        order(startOf(a), startOf(b));
        order(startOf(b), endOf(a));
        order(endOf(a), endOf(b));
        break;
    case RelationType::Starts:
        join(startOf(a), startOf(b));
        order(endOf(a), endOf(b));
        break;
    case RelationType::Finishes:
        order(startOf(b), startOf(a));
        join(endOf(a), endOf(b));
        break;
    case RelationType::During:
        order(startOf(b), startOf(a));
        order(endOf(a), endOf(b));
        break;
    default: join(startOf(a), startOf(b)); join(endOf(a), endOf(b));
    }
}

/// Everything but the nesting inside loops, which is where writing and performing differ. It runs
/// for every edit, and is flattened because the calls would cost more than adding the arcs.
[[gnu::flatten]] HardConstraints commonConstraints(const Page& page) {
    HardConstraints constraints;
    auto& arcs = constraints.arcs;
    arcs.reserve(6 * page.objects.size() + 4 * page.relations.size());
    constraints.dates.reserve(2 * page.objects.size());

    for (ObjectIndex index = 0; index < page.objects.size(); ++index) {
        const Object& object = page[index];
        constraints.dates.push_back(object.start.count());
        constraints.dates.push_back(object.end().count());
        addDuration(arcs, index, object);
        if (index != rootIndex && !page[object.parent].loop)
            addRelation(arcs, {index, RelationType::During, object.parent},
                        {Source::Nesting, index});
    }
    for (std::size_t index = 0; index < page.relations.size(); ++index)
        addRelation(arcs, page.relations[index].direct(), {Source::Relation, index});
    return constraints;
}

} // namespace

bool HardConstraints::hold() const {
    return std::ranges::all_of(arcs, [this](const Arc& arc) { return slackOf(arc) >= 0; });
}

void writeDates(Page& page, const std::vector<Ticks>& dates) {
    for (ObjectIndex index = 0; index < page.objects.size(); ++index) {
        page[index].start = Millis{dates[startOf(index)]};
        page[index].duration = Millis{dates[endOf(index)] - dates[startOf(index)]};
    }
}

HardConstraints constraintsAsWritten(const Page& page) {
    HardConstraints constraints = commonConstraints(page);
    auto& arcs = constraints.arcs;
    addAtMost(arcs, origin, endOf(rootIndex), latestDate.count(), {Source::Limit, rootIndex});

    for (ObjectIndex index = 1; index < page.objects.size(); ++index) {
        const ObjectIndex parent = page[index].parent;
        if (const auto& pass = page[parent].loop) {
            const Reason reason{Source::Nesting, index};
            addAtLeast(arcs, startOf(parent), startOf(index), 0, reason);
            addAtMost(arcs, startOf(parent), endOf(index), pass->count(), reason);
            addAtMost(arcs, origin, endOf(index), latestDate.count(), {Source::Limit, rootIndex});
        }
    }
    return constraints;
}

HardConstraints constraintsAsPerformed(const Page& page) {
    HardConstraints constraints = commonConstraints(page);
    const std::size_t count = page.objects.size();

    std::vector<ObjectIndex> passOf(count);
    for (ObjectIndex index = 1; index < count; ++index) {
        const Object& object = page[index];
        if (!object.loop)
            continue;
        const ObjectIndex pass = passOf[index] = count + constraints.loops.size();
        constraints.loops.push_back(index);
        constraints.dates.push_back(object.start.count());
        constraints.dates.push_back((object.start + *object.loop).count());
        addAtLeast(constraints.arcs, startOf(pass), endOf(pass), 1, {Source::Duration, index});
    }
    for (ObjectIndex index = 1; index < count; ++index)
        if (const ObjectIndex parent = page[index].parent; page[parent].loop)
            addRelation(constraints.arcs, {index, RelationType::During, passOf[parent]},
                        {Source::Nesting, index});
    return constraints;
}

} // namespace fermata
