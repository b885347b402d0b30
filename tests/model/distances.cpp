#include "tests/model/distances.h"

#include <algorithm>

namespace fermata::test {

std::vector<Inequality> inequalitiesOf(const Relation& relation) {
    const Point as = startOf(relation.a);
    const Point ae = endOf(relation.a);
    const Point bs = startOf(relation.b);
    const Point be = endOf(relation.b);
    const auto same = [](Point one, Point other) { return Inequality{one, other, 0, 0}; };
    switch (relation.type) {
    case RelationType::Before: return {{ae, bs}};
    case RelationType::After: return {{be, as}};
    case RelationType::Meets: return {same(ae, bs)};
    case RelationType::MetBy: return {same(be, as)};
    case RelationType::Overlaps: return {{as, bs}, {bs, ae}, {ae, be}};
    case RelationType::OverlappedBy: return {{bs, as}, {as, be}, {be, ae}};
    case RelationType::Starts: return {same(as, bs), {ae, be}};
    case RelationType::StartedBy: return {same(as, bs), {be, ae}};
    case RelationType::Finishes: return {{bs, as}, same(ae, be)};
    case RelationType::FinishedBy: return {{as, bs}, same(ae, be)};
    case RelationType::During: return {{bs, as}, {ae, be}};
    case RelationType::Contains: return {{as, bs}, {be, ae}};
    case RelationType::Equals: return {same(as, bs), same(ae, be)};
    }
    return {};
}

std::vector<Inequality> inequalitiesOf(const Page& page) {
    std::vector<Inequality> all;
    const auto add = [&](const Relation& relation) {
        std::ranges::copy(inequalitiesOf(relation), std::back_inserter(all));
    };
    for (ObjectIndex index = 0; index < page.objects.size(); ++index) {
        const Object& object = page[index];
        if (page.loopAround(index) != rootIndex)
            continue;
        Inequality length{startOf(index), endOf(index), object.duration.count(),
                          object.duration.count()};
        if (object.range) {
            const bool mustLast = object.kind == Kind::Texture || object.kind == Kind::Constraint;
            length.least = std::max<Ticks>(object.range->min.count(), mustLast ? 1 : 0);
            length.most =
                object.range->max ? std::optional{object.range->max->count()} : std::nullopt;
        }
        all.push_back(length);
        if (index != rootIndex)
            add({index, RelationType::During, object.parent});
    }
    for (const Relation& relation : page.relations)
        if (page.loopAround(relation.a) == rootIndex)
            add(relation);
    return all;
}

std::vector<Ticks> datesOf(const Page& page) {
    std::vector<Ticks> dates;
    for (const Object& object : page.objects)
        dates.insert(dates.end(), {object.start.count(), object.end().count()});
    return dates;
}

bool satisfies(std::span<const Ticks> dates, std::span<const Inequality> inequalities) {
    return std::ranges::all_of(inequalities, [&](const Inequality& inequality) {
        const Ticks gap = dates[inequality.later] - dates[inequality.earlier];
        return gap >= inequality.least && gap <= inequality.most.value_or(gap);
    });
}

Distances::Distances(std::size_t points, std::span<const Inequality> inequalities)
    : table_(points, std::vector<Ticks>(points, unbounded)) {
    for (std::size_t point = 0; point < points; ++point)
        table_[point][point] = 0;
    for (const Inequality& inequality : inequalities) {
        limit(inequality.later, inequality.earlier, -inequality.least);
        if (inequality.most)
            limit(inequality.earlier, inequality.later, *inequality.most);
    }
}

void Distances::limit(Point from, Point to, Ticks weight) {
    isConsistent_ = isConsistent_ && table_[to][from] + weight >= 0;
    if (!isConsistent_ || weight >= table_[from][to])
        return;
    for (std::vector<Ticks>& row : table_)
        for (std::size_t last = 0; last < row.size() && row[from] < unbounded; ++last)
            if (table_[to][last] < unbounded)
                row[last] = std::min(row[last], row[from] + weight + table_[to][last]);
}

Ticks Distances::fixNear(Point earlier, Point later, Ticks wanted) {
    const Ticks gap = std::clamp(wanted, -most(later, earlier), most(earlier, later));
    limit(earlier, later, gap);
    limit(later, earlier, -gap);
    return gap;
}

} // namespace fermata::test
