#include "ui/geometry/geometry.h"

#include "model/expressions/term.h"
#include "ui/base/text.h"

#include <QFontMetricsF>

#include <algorithm>
#include <unordered_map>

namespace fermata::ui {
namespace {

/// An edge of an object.
struct End {
    ObjectIndex object = rootIndex;
    Millis date{};
};

/// A line from one edge to another, along the page and across it.
QPolygonF route(const Geometry& geometry, End from, End to) {
    const double fromX = geometry.view.x(from.date);
    const double toX = geometry.view.x(to.date);
    const QRectF a = geometry.rectOf(from.object);
    const QRectF b = geometry.rectOf(to.object);
    double fromY = geometry.axisOf(from.object);
    double toY = geometry.axisOf(to.object);
    if (geometry.layout.nesting().inSubtree(from.object, to.object))
        toY = fromY;
    else if (geometry.layout.nesting().inSubtree(to.object, from.object))
        fromY = toY;
    else if (from.date != to.date && (a.bottom() < b.top() || b.bottom() < a.top())) {
        // It runs in the gap beside the later object's lane, where it crosses no box.
        const Row& row = geometry.layout[to.object];
        const double gap = (fromY < toY ? row.top - metrics::laneGap / 2
                                        : row.top + row.height + metrics::laneGap / 2) -
                           geometry.view.top;
        const double turn = std::max(std::min(fromX, toX), toX - 12);
        return QList<QPointF>{{fromX, fromY}, {fromX, gap}, {turn, gap}, {turn, toY}, {toX, toY}};
    }
    return QList<QPointF>{{fromX, fromY}, {fromX, toY}, {toX, toY}};
}

/// The question about an edge that a reaction's `when` asks first, or null.
const Term* firstEdgeAskedBy(const Reaction& reaction) {
    const Term* first = nullptr;
    forEachTerm(reaction.when.root(), [&](const Term& term) {
        if (first == nullptr && asksAboutObject(term.op) && term.op != Op::Muted)
            first = &term;
    });
    return first;
}

} // namespace

QRectF Geometry::rectOf(ObjectIndex index) const {
    const Object& object = page()[index];
    const Row& row = layout[index];
    const double left = view.x(object.start);
    const double top = row.top - view.top;
    if (!isInstant(object.kind))
        return {left, top, std::max(view.x(object.end()) - left, 1.0), row.height};
    const double radius = object.kind == Kind::Event ? metrics::eventRadius : metrics::pointRadius;
    return {left - radius, top + row.height / 2 - radius, 2 * radius, 2 * radius};
}

double Geometry::axisOf(ObjectIndex index) const {
    const Row& row = layout[index];
    const double depth = page()[index].kind == Kind::Interval
                             ? row.height * 0.75
                             : std::min(row.height, metrics::texture) / 2;
    return row.top + depth - view.top;
}

double Geometry::labelLimitOf(ObjectIndex index) const {
    constexpr double longestLabel = 220;
    const double limit = view.x(page()[index].start) + longestLabel;
    const auto next = layout[index].next;
    return next ? std::min(limit, rectOf(*next).left() - 4) : limit;
}

std::optional<RangeHandles> Geometry::rangeHandlesOf(ObjectIndex index) const {
    const Object& object = page()[index];
    if (!object.range || index == rootIndex || layout[index].hidden)
        return std::nullopt;
    const double y = rectOf(index).bottom() + 4;
    const auto& [min, max] = *object.range;
    return RangeHandles{{view.x(object.start + min), y},
                        {max ? view.x(object.start + *max) : view.x(object.end()) + 40, y}};
}

std::vector<QPolygonF> Geometry::linesOf(const Relation& relation) const {
    const auto [a, type, b] = relation.direct();
    if (layout[a].hidden || layout[b].hidden)
        return {};
    const End aStart{a, page()[a].start};
    const End aEnd{a, page()[a].end()};
    const End bStart{b, page()[b].start};
    const End bEnd{b, page()[b].end()};
    switch (type) {
    case RelationType::Overlaps: return {route(*this, aStart, bStart), route(*this, aEnd, bEnd)};
    case RelationType::Starts: return {route(*this, aStart, bStart)};
    case RelationType::Finishes: return {route(*this, aEnd, bEnd)};
    case RelationType::During: return {route(*this, bStart, aStart), route(*this, aEnd, bEnd)};
    case RelationType::Equals: return {route(*this, aStart, bStart), route(*this, aEnd, bEnd)};
    default: return {route(*this, aEnd, bStart)};
    }
}

bool Geometry::isLegible(const Relation& relation) const {
    constexpr double narrowest = 14;
    const auto isLarge = [&](ObjectIndex index) {
        const Object& object = page()[index];
        if (!isInstant(object.kind))
            return view.widthOf(object.duration) >= narrowest;
        const auto next = layout[index].next;
        return !next || view.widthOf(page()[*next].start - object.start) >= narrowest;
    };
    return isLarge(relation.a) || isLarge(relation.b);
}

std::vector<ReactionFlag> Geometry::reactionFlags(const QFontMetricsF& font, double right) const {
    std::unordered_multimap<std::string_view, std::pair<std::size_t, Op>> askers;
    std::vector<ReactionFlag> flags;
    for (const Reaction& reaction : *score.reactions) {
        if (const Term* question = firstEdgeAskedBy(reaction))
            askers.emplace(question->name, std::pair{flags.size(), question->op});
        flags.push_back({&reaction, std::nullopt, view.x(Millis{})});
    }
    for (ObjectIndex index = 0; !askers.empty() && index < page().objects.size(); ++index)
        for (auto [next, last] = askers.equal_range(page()[index].id); next != last; ++next) {
            const auto [position, op] = next->second;
            flags[position].anchor = index;
            flags[position].x = view.x(op == Op::Ended ? page()[index].end() : page()[index].start);
        }

    const double furthestLeft = view.x(-latestDate); // All that is far out of sight is put there.
    std::erase_if(flags, [&](const ReactionFlag& flag) {
        return flag.x <= furthestLeft || flag.x - 10 > right;
    });
    std::ranges::stable_sort(flags, {}, &ReactionFlag::x);
    double free = -1e9;
    for (ReactionFlag& flag : flags) {
        const double width =
            free > right ? 0 : font.horizontalAdvance(toQt(flag.reaction->id)) + 30;
        // Those that are out of sight must not crowd the rest.
        const double left = flag.x < -width ? flag.x - 10 : std::max(flag.x - 10, free);
        flag.rect = {left, metrics::laneGap - view.top, width, metrics::slim - 4};
        free = flag.rect.right() + 4;
    }
    std::erase_if(flags, [&](const ReactionFlag& flag) { return flag.rect.left() > right; });
    return flags;
}

} // namespace fermata::ui
