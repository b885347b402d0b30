#pragma once

#include "ui/timeline/canvas.h"

#include <QAbstractScrollArea>

namespace fermata::ui {

class Ruler;

/// Shows the session's page under a ruler. It scrolls, zooms and follows the playhead.
class ScrollingPage : public QAbstractScrollArea {
public:
    explicit ScrollingPage(Session& session);

    /// Where things are, in the pixels of `viewport()`.
    Geometry shapes() const { return canvas_.shown(); }
    const Preview& preview() const { return canvas_.preview; }

    /// About the cursor if it is in view, or else the middle.
    void zoom(double factor);
    void zoomToFit();
    void zoomTo(Millis from, Millis to);

protected:
    Canvas& canvas() { return canvas_; }
    void redraw();
    void scrollBy(QPointF pixels);

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;

private:
    void followPlayhead();
    /// Brings the scroll bars into line with the view, and redraws.
    void viewChanged();

    Canvas canvas_;
    Ruler* ruler_;
    double playheadX_ = 0;
    bool settingScrollBars_ = false;
    /// Whether the whole score is kept in view as the window is resized, until the user takes over.
    bool fitted_ = true;
};

} // namespace fermata::ui
