#pragma once

#include <QRectF>

class QPainter;

namespace fermata::ui {

class Canvas;

/// Draws the part `exposed` of the timeline. Its cost is that of what is visible, plus one
/// comparison for each object that is not.
void paintPage(QPainter& painter, const Canvas& canvas, const QRectF& exposed);

} // namespace fermata::ui
