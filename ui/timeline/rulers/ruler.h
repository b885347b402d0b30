#pragma once

#include <QWidget>

namespace fermata::ui {

class TimelineState;
class Grid;
class Viewport;
struct Theme;

/// Draws the ticks and the dates of a ruler that is `height` high.
void paintScale(QPainter& painter, const Viewport& view, const Grid& grid, const Theme& theme,
                double height);

/// The dates above the page. Clicking or dragging on it puts the cursor there.
class Ruler : public QWidget {
public:
    Ruler(TimelineState& state, QWidget* parent);

    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    TimelineState& state_;
};

} // namespace fermata::ui
