#pragma once

#include <QRectF>

class QPainter;

namespace fermata::ui {

class TimelineState;
class Grid;
struct PaintContext;

/// Draws the part `exposed` of the timeline. Its cost is that of what is visible, plus one
/// comparison for each object that is not.
void paintPage(QPainter& painter, const TimelineState& state, const QRectF& exposed);

/// Draws only what a score itself holds, as for print.
void paintPageContents(const PaintContext& context, const Grid& grid);

} // namespace fermata::ui
