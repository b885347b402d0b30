#pragma once

#include "model/timing/arc.h"
#include "ui/timeline/scrolling_page.h"
#include "ui/timeline/tools/gesture.h"

#include <QTimer>

namespace fermata::ui {

struct Hit;

/// The page that the composer works on. It turns the mouse into gestures.
class Timeline : public ScrollingPage {
    Q_OBJECT

public:
    explicit Timeline(Session& session);

    /// After one use, the tool returns to `Select`.
    Tool tool() const { return tool_; }
    void setTool(Tool tool);

    /// The edge nearest to where the page was last right-clicked, if that was on an object.
    std::optional<Point> clickedEdge() const { return clickedEdge_; }

Q_SIGNALS:
    void toolChanged();
    /// The user has double-clicked the notes or curves of the selected texture.
    void processesRequested();
    /// The user has double-clicked the selected object.
    void inspectionRequested();
    /// The user has right-clicked, and what was under the pointer is selected.
    void menuRequested(QPoint onScreen);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    Hit hitAt(QPointF position) const;
    void showCursorFor(QPointF position);
    void scrollAtEdges();
    void cancelGesture();

    Tool tool_ = Tool::Select;
    std::unique_ptr<Gesture> gesture_;
    std::optional<Point> clickedEdge_;
    QPointF pressedAt_;
    Pointer pointer_;
    bool dragging_ = false;
    QTimer edgeTimer_;
};

} // namespace fermata::ui
