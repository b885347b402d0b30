#pragma once

#include <QRectF>

class QPainter;

namespace fermata::ui {

class Canvas;
class Grid;
struct Easel;

/// Draws the part `exposed` of the timeline. Its cost is that of what is visible, plus one
/// comparison for each object that is not.
void paintPage(QPainter& painter, const Canvas& canvas, const QRectF& exposed);

/// Draws only what a score itself holds, as for print.
void paintStillPage(const Easel& easel, const Grid& grid);

} // namespace fermata::ui
