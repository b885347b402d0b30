#pragma once

#include "ui/geometry/page_layout.h"
#include "ui/geometry/viewport.h"

#include <QPolygonF>
#include <QRectF>

class QFontMetricsF;

namespace fermata::ui {

/// The flag that stands for a reaction, above the date at which it is expected to run.
struct ReactionFlag {
    const Reaction* reaction = nullptr;
    /// The object that its `when` names first, if any.
    std::optional<ObjectIndex> anchor;
    double x = 0;
    QRectF rect;
};

/// The two ends of the bar that shows a supple box's range.
struct RangeHandles {
    QPointF shortest;
    /// Without a maximum, the tip of an arrow a little past the box.
    QPointF longest;
};

/// The shapes of a page in the pixels of the view. Painting and hit-testing both read these, so
/// what is seen is what is clicked. It refers to its three parts, and is made afresh for each use.
struct Geometry {
    const Score& score;
    const PageLayout& layout;
    const Viewport& view;

    const Page& page() const { return score.page; }

    /// For an instant, the square around its circle or dot.
    QRectF rectOf(ObjectIndex index) const;
    /// The height at which an interval's arrow runs; the middle of any other object.
    double axisOf(ObjectIndex index) const;
    /// How far to the right an instant's label may run.
    double labelLimitOf(ObjectIndex index) const;

    /// Nothing for a rigid or hidden object.
    std::optional<RangeHandles> rangeHandlesOf(ObjectIndex index) const;

    /// The lines that draw a relation: one for each pair of edges that it ties. None if a side is
    /// folded away.
    std::vector<QPolygonF> linesOf(const Relation& relation) const;
    /// Whether both sides are large enough for their relation to be told apart from its neighbours.
    bool isLegible(const Relation& relation) const;

    /// It leaves out those that are far to the left of the view, or beyond `right`.
    std::vector<ReactionFlag> reactionFlags(const QFontMetricsF& font, double right = 1e9) const;
};

} // namespace fermata::ui
