#pragma once

#include "model/base/time.h"

#include <QPixmap>
#include <QWidget>

#include <functional>

namespace fermata::ui {

class TimelineState;

/// The whole score in a strip, with a frame around the part in view. Dragging moves the frame.
class Overview : public QWidget {
public:
    /// `scrollTo` is given the date that should be at the left of the view.
    Overview(const TimelineState& state, std::function<void(Millis)> scrollTo, QWidget* parent);

    /// The page itself has changed, and not just the view of it.
    void forgetPicture() { picture_ = {}; }
    QSize sizeHint() const override { return {0, 30}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void resizeEvent(QResizeEvent*) override { forgetPicture(); }
    void changeEvent(QEvent*) override { forgetPicture(); }

private:
    /// Pixels to a millisecond.
    double scale() const;
    double xOf(Millis date) const;
    QRectF frame() const;
    void drawPicture();

    const TimelineState& state_;
    std::function<void(Millis)> scrollTo_;
    QPixmap picture_;
    /// From the left of the frame to the pointer.
    double grip_ = 0;
};

} // namespace fermata::ui
