#pragma once

#include "model/timing/culprit.h"
#include "ui/geometry/geometry.h"
#include "ui/look/theme.h"
#include "ui/session/progress.h"

#include <QPainter>

#include <unordered_set>

namespace fermata::ui {

class CueWindowCache;
class Problems;
class Selection;

/// Which objects and relations are drawn as selected, active or faulty.
struct Highlights {
    const Selection& selection;
    const Progress& progress;
    const CueWindowCache& windows;
    /// Null in print, where no fault is marked.
    const Problems* problems;
    /// The constraints that stop a drag, or that refused an edit.
    std::span<const Culprit> culprits;
    /// The ids of those, and of the objects that break a rule as written.
    std::unordered_set<std::string_view> blamed;
    std::unordered_set<std::string_view> faulty;
};

/// All that a painter of the timeline needs.
struct PaintContext {
    QPainter& painter;
    Geometry geometry;
    const Theme& theme;
    const Highlights& highlights;
    /// Nothing outside it need be drawn.
    QRectF exposed;

    /// One line of plain text, shortened to fit. Returns the width that it took.
    double write(const QRectF& rect, const QString& text, const QColor& colour) const;
    /// With its tip at `tip`, pointing right.
    void arrowHead(QPointF tip, const QColor& colour, double size) const;
};

} // namespace fermata::ui
