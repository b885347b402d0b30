#pragma once

#include "model/edits/drag.h"
#include "ui/timeline/geometry.h"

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

} // namespace fermata::ui
