#pragma once

#include "ui/geometry/viewport.h"

#include <QColor>
#include <QPainter>

#include <algorithm>

namespace fermata::ui {

/// The strip in a texture's box on the timeline where its processes are drawn small.
struct MiniatureFrame {
    QPainter& painter;
    const Viewport& view;
    /// Nothing outside it need be drawn.
    QRectF exposed;
    QColor colour;
    /// The texture's date, and how much of the process the strip shows.
    Millis start;
    Millis length;
    double top = 0;
    double height = 0;

    double x(Millis offset) const { return view.x(start + std::min(offset, length)); }
};

} // namespace fermata::ui
