#include "ui/geometry/hit_test.h"

#include <algorithm>
#include <ranges>

namespace fermata::ui {
namespace {

/// How far from a thing the pointer may be and still take it.
constexpr double slack = 4;
constexpr double edgeWidth = 7;

/// Innermost and topmost first.
auto frontToBack(const Geometry& geometry) {
    return std::views::reverse(geometry.layout.nesting().subtree(rootIndex).subspan(1));
}

QRectF widened(const QRectF& rect) {
    return rect.adjusted(-slack, -slack, slack, slack);
}

Grip gripAt(const Geometry& geometry, ObjectIndex index, double x) {
    const QRectF rect = geometry.rectOf(index);
    if (isInstant(geometry.page()[index].kind))
        return Grip::Body;
    const double edge = std::min(edgeWidth, rect.width() / 4);
    if (x >= rect.right() - edge)
        return Grip::End;
    return x <= rect.left() + edge ? Grip::Start : Grip::Body;
}

bool touches(const QPolygonF& line, QPointF position) {
    for (qsizetype corner = 1; corner < line.size(); ++corner)
        if (widened(QRectF{line[corner - 1], line[corner]}.normalized()).contains(position))
            return true;
    return false;
}

const Relation* relationAt(const Geometry& geometry, QPointF position) {
    for (const Relation& relation : geometry.page().relations) {
        const QRectF span = geometry.rectOf(relation.a) | geometry.rectOf(relation.b);
        if (!widened(span).contains(position) || !geometry.isLegible(relation))
            continue;
        for (const QPolygonF& line : geometry.linesOf(relation))
            if (touches(line, position))
                return &relation;
    }
    return nullptr;
}

} // namespace

Hit hitTest(const Geometry& geometry, const QFontMetricsF& font, QPointF position) {
    for (const ReactionFlag& flag : geometry.reactionFlags(font))
        if (flag.rect.contains(position))
            return {.reaction = flag.reaction};

    const ObjectIndex index = objectAt(geometry, position);
    const Grip grip = gripAt(geometry, index, position.x());
    const bool isBackground =
        index == rootIndex ||
        (grip == Grip::Body && !geometry.layout.nesting().children(index).empty());
    if (const Relation* relation = isBackground ? relationAt(geometry, position) : nullptr)
        return {.relation = relation};
    return index == rootIndex ? Hit{} : Hit{.object = index, .grip = grip};
}

ObjectIndex objectAt(const Geometry& geometry, QPointF position) {
    ObjectIndex box = rootIndex;
    for (const ObjectIndex index : frontToBack(geometry)) {
        if (geometry.layout[index].hidden)
            continue;
        const QRectF rect = geometry.rectOf(index);
        if (!widened(rect).contains(position))
            continue;
        if (isInstant(geometry.page()[index].kind))
            return index;
        if (box == rootIndex && (rect.contains(position) || rect.width() < 2 * slack))
            box = index;
    }
    return box;
}

ObjectIndex containerAt(const Geometry& geometry, QPointF position, Kind kind,
                        std::optional<ObjectIndex> except) {
    const double reach = kind == Kind::Point ? slack : 0;
    for (const ObjectIndex index : frontToBack(geometry)) {
        const Object& object = geometry.page()[index];
        if (geometry.layout[index].hidden || object.layout.folded || !canHold(object.kind, kind) ||
            (except && geometry.layout.nesting().inSubtree(index, *except)))
            continue;
        if (geometry.rectOf(index).adjusted(0, 0, 0, reach).contains(position))
            return index;
    }
    return rootIndex;
}

std::vector<ObjectIndex> objectsIn(const Geometry& geometry, const QRectF& area) {
    std::vector<ObjectIndex> found;
    for (ObjectIndex index = 1; index < geometry.page().objects.size(); ++index) {
        const QRectF rect = geometry.rectOf(index);
        if (!geometry.layout[index].hidden && rect.intersects(area) && !rect.contains(area))
            found.push_back(index);
    }
    return found;
}

std::optional<Millis> edgeNear(const Geometry& geometry, Millis date,
                               std::optional<ObjectIndex> except) {
    std::optional<Millis> nearest;
    Millis distance = geometry.view.durationOf(edgeWidth);
    for (ObjectIndex index = 1; index < geometry.page().objects.size(); ++index) {
        if (geometry.layout[index].hidden ||
            (except && geometry.layout.nesting().inSubtree(index, *except)))
            continue;
        for (const Millis edge : {geometry.page()[index].start, geometry.page()[index].end()}) {
            if (abs(edge - date) < distance) {
                distance = abs(edge - date);
                nearest = edge;
            }
        }
    }
    return nearest;
}

std::optional<Point> edgeAt(const Geometry& geometry, QPointF position, ObjectIndex except) {
    const Nesting& nesting = geometry.layout.nesting();
    std::optional<Point> nearest;
    double distance = edgeWidth + 1;
    for (const ObjectIndex index : frontToBack(geometry)) {
        const QRectF rect = geometry.rectOf(index);
        if (geometry.layout[index].hidden || position.y() < rect.top() - 2 ||
            position.y() > rect.bottom() + 2 || nesting.inSubtree(index, except) ||
            nesting.inSubtree(except, index))
            continue;
        const Object& object = geometry.page()[index];
        for (const auto& [point, date] :
             {std::pair{startOf(index), object.start}, {endOf(index), object.end()}}) {
            // Where two edges touch, the one whose box is under the pointer is meant.
            const double away = std::abs(geometry.view.x(date) - position.x()) -
                                (rect.contains(position) ? 0.5 : 0);
            if (away < distance) {
                distance = away;
                nearest = point;
            }
        }
    }
    return nearest;
}

std::optional<Point> nearerEdgeAt(const Geometry& geometry, QPointF position) {
    for (const double aside : {0.0, -edgeWidth, edgeWidth})
        if (const ObjectIndex index = objectAt(geometry, position + QPointF{aside, 0});
            index != rootIndex)
            return position.x() > geometry.rectOf(index).center().x() ? endOf(index)
                                                                      : startOf(index);
    return std::nullopt;
}

std::optional<Bound> rangeHandleAt(const Geometry& geometry, ObjectIndex index, QPointF position) {
    const auto handles = geometry.rangeHandlesOf(index);
    if (!handles || std::abs(position.y() - handles->shortest.y() - 1) > 5.5)
        return std::nullopt;
    // When the two coincide, each is taken from its own side.
    const double toShortest = std::abs(position.x() - handles->shortest.x() + 1);
    const double toLongest = std::abs(position.x() - handles->longest.x() - 1);
    if (std::min(toShortest, toLongest) > edgeWidth)
        return std::nullopt;
    return toShortest < toLongest ? Bound::Shortest : Bound::Longest;
}

} // namespace fermata::ui
