#pragma once

#include "ui/timeline/state/timeline_state.h"

#include <QAbstractScrollArea>

namespace fermata::ui {

class Overview;
class Ruler;

/// Shows the session's page between a ruler and an overview. It scrolls, zooms and follows the
/// playhead.
class ScrollingPage : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit ScrollingPage(Session& session);

    /// Where things are, in the pixels of `viewport()`.
    Geometry shapes() const { return state_.shown(); }
    /// The same without the preview of a gesture.
    Geometry shapesWithoutPreview() const { return state_.withoutPreview(); }
    const Preview& preview() const { return state_.preview; }

    /// About the cursor if it is in view, or else the middle.
    void zoom(double factor);
    void zoomToFit();
    void zoomTo(Millis from, Millis to);
    void zoomToSelection();
    /// Scrolls, if it must, to bring the first selected object into view.
    void revealSelection();

    QSize minimumSizeHint() const override { return {200, 140}; }

    Grid grid() const { return state_.grid(); }
    bool snaps() const { return state_.snaps; }
    void setSnaps(bool snaps) { state_.snaps = snaps; }
    bool showsBars() const { return state_.showsBars && state_.written().tempo; }
    void setShowsBars(bool showsBars);

Q_SIGNALS:
    /// It has scrolled or zoomed, or its page has moved.
    void viewMoved();

protected:
    TimelineState& state() { return state_; }
    void redraw();
    void scrollBy(QPointF pixels);

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;

private:
    void followTransport();
    void followPlayhead();
    void scrollTo(Millis origin);
    /// Brings the scroll bars into line with the view, and redraws.
    void viewChanged();

    TimelineState state_;
    Ruler* ruler_;
    Overview* overview_;
    Millis lastPlayhead_{};
    /// Whether the view keeps the playhead in sight. Scrolling away from it stops that.
    bool follows_ = true;
    bool settingScrollBars_ = false;
    /// Whether the whole score is kept in view as the window is resized. Zooming ends that.
    bool fitted_ = true;
};

} // namespace fermata::ui
