#pragma once

#include "ui/geometry/grid.h"
#include "ui/processes/common/process_view.h"

namespace fermata::ui {

/// What the editors of written processes share: the box's own time from left to right, under a
/// ruler.
class RuledView : public ProcessView {
public:
    RuledView(ProcessSelection& selection, const QString& name);

    double xOf(Millis offset) const { return gutter + view_.x(offset); }
    QSize minimumSizeHint() const override { return {100, 40}; }

protected:
    /// Room for a scale, which the view's own margin adds to.
    static constexpr double gutter = 24;
    static constexpr double rulerHeight = 18;

    /// Reads the process again and cancels any drag. With `isAnother` it is a different process, so
    /// the picked items and the scale are reset too.
    virtual void reload(bool isAnother) = 0;
    virtual void paintContents(QPainter& painter) = 0;
    /// Whether it takes that key from the window's shortcuts.
    virtual bool wants(const QKeyEvent& key) const;

    /// Snapped to the grid, unless Alt is down.
    Millis offsetAt(double x, Qt::KeyboardModifiers modifiers) const;
    Grid grid() const;
    /// That of the box, or of the pass of its loop.
    Millis length() const;
    /// Where the box or its pass has got to, if it is playing.
    std::optional<Millis> playhead() const;
    void paintGrid(QPainter& painter, double top, double bottom) const;

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void fit();
    void paintRuler(QPainter& painter) const;

    Viewport view_;
    bool isFitted_ = true;
};

} // namespace fermata::ui
