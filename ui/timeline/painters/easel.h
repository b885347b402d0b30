#pragma once

#include "model/timing/culprit.h"
#include "ui/look/theme.h"
#include "ui/session/progress.h"
#include "ui/timeline/geometry.h"

#include <QPainter>

#include <unordered_set>

namespace fermata::ui {

class KnownWindows;
class Problems;
class Selection;

/// What is special about objects and relations, besides the score itself.
struct Marks {
    const Selection& selection;
    const Progress& progress;
    const KnownWindows& windows;
    /// Null on paper, where no fault is marked.
    const Problems* problems;
    /// What stands in the way of a drag or a refused edit.
    std::span<const Culprit> culprits;
    /// The ids of those, and of the objects that break a rule as written.
    std::unordered_set<std::string_view> blamed;
    std::unordered_set<std::string_view> faulty;
};

/// All that a painter of the timeline needs.
struct Easel {
    QPainter& painter;
    Geometry geometry;
    const Theme& theme;
    const Marks& marks;
    /// Nothing outside it need be drawn.
    QRectF exposed;

    /// One line of plain text, shortened to fit. Returns the width that it took.
    double write(const QRectF& rect, const QString& text, const QColor& colour) const;
    /// With its tip at `tip`, pointing right.
    void arrowHead(QPointF tip, const QColor& colour, double size) const;
};

} // namespace fermata::ui
