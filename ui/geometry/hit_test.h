#pragma once

#include "model/edits/drag.h"
#include "model/timing/arc.h"
#include "ui/geometry/geometry.h"

namespace fermata::ui {

/// What lies under the pointer. At most one of the three is set.
struct Hit {
    std::optional<ObjectIndex> object;
    const Relation* relation = nullptr;
    const Reaction* reaction = nullptr;
    /// The part of `object`.
    Grip grip = Grip::Body;
};

/// Instants and edges come before relations, and relations before the bodies of boxes.
Hit hitTest(const Geometry& geometry, const QFontMetricsF& font, QPointF position);

/// The innermost object at `position`, or the outermost box.
ObjectIndex objectAt(const Geometry& geometry, QPointF position);

/// The innermost box at `position` that may hold a `kind`, leaving out `except` and its contents.
ObjectIndex containerAt(const Geometry& geometry, QPointF position, Kind kind,
                        std::optional<ObjectIndex> except = {});

/// The objects that `area` touches, apart from boxes that surround it.
std::vector<ObjectIndex> objectsIn(const Geometry& geometry, const QRectF& area);

/// The date of the visible edge nearest to `date`, if one is within a few pixels. The edges of
/// `except` and its contents do not count.
std::optional<Millis> edgeNear(const Geometry& geometry, Millis date,
                               std::optional<ObjectIndex> except);

/// The start or the end of an object that is within a few pixels of `position`, leaving out
/// `except`, its contents and the boxes around it.
std::optional<Point> edgeAt(const Geometry& geometry, QPointF position, ObjectIndex except);

/// The nearer edge of the object at `position`, if there is one.
std::optional<Point> nearerEdgeAt(const Geometry& geometry, QPointF position);

enum class Bound { Shortest, Longest };

/// The handle of that object's range which is at `position`.
std::optional<Bound> rangeHandleAt(const Geometry& geometry, ObjectIndex index, QPointF position);

} // namespace fermata::ui
