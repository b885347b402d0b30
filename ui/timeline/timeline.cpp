#include "ui/timeline/timeline.h"

#include "ui/base/text.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/describe.h"
#include "ui/timeline/tools/range_gesture.h"

#include <QApplication>
#include <QMouseEvent>
#include <QToolTip>

#include <algorithm>

namespace fermata::ui {
namespace {

Pointer pointerOf(const QMouseEvent& event) {
    return {event.position(), event.modifiers()};
}

/// How far `position` is outside the span from 0 to `size`, negative before it.
double overshoot(double position, double size) {
    constexpr double fastest = 60;
    return std::clamp(position - std::clamp(position, 0.0, size), -fastest, fastest);
}

} // namespace

Timeline::Timeline(Session& session) : ScrollingPage(session) {
    setObjectName("timeline");
    setAccessibleName("Timeline");
    setFocusPolicy(Qt::StrongFocus);
    viewport()->setMouseTracking(true);
    connect(&session, &Session::shownChanged, this, [this] {
        clickedEdge_.reset();
        cancelGesture();
    });
    connect(&edgeTimer_, &QTimer::timeout, this, &Timeline::scrollAtEdges);
    edgeTimer_.setInterval(30);
}

void Timeline::setTool(Tool tool) {
    tool_ = tool;
    showCursorFor(pointer_.position);
    Q_EMIT toolChanged();
}

void Timeline::mousePressEvent(QMouseEvent* event) {
    cancelGesture();
    pointer_ = pointerOf(*event);
    pressedAt_ = pointer_.position;
    if (event->button() == Qt::LeftButton)
        gesture_ = beginGesture(tool_, state(), pointer_);
    state().isHeld = gesture_ != nullptr;
}

void Timeline::mouseMoveEvent(QMouseEvent* event) {
    const Pointer before = std::exchange(pointer_, pointerOf(*event));
    if (event->buttons().testFlag(Qt::MiddleButton))
        scrollBy(before.position - pointer_.position);
    if (!gesture_) {
        showCursorFor(pointer_.position);
        return;
    }
    constexpr double dragThreshold = 4;
    if (!dragging_ && (pointer_.position - pressedAt_).manhattanLength() < dragThreshold)
        return;
    if (!std::exchange(dragging_, true))
        edgeTimer_.start();
    gesture_->moveTo(pointer_);
    redraw();
}

void Timeline::mouseReleaseEvent(QMouseEvent* event) {
    if (!gesture_ || event->button() != Qt::LeftButton)
        return;
    // Moved out first: its edit changes the page, and that destroys `gesture_`.
    const std::unique_ptr<Gesture> gesture = std::move(gesture_);
    if (dragging_)
        gesture->drop(pointerOf(*event));
    else
        gesture->click();
    cancelGesture();
    setTool(Tool::Select);
}

void Timeline::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || tool_ != Tool::Select ||
        event->modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier)) {
        mousePressEvent(event);
        return;
    }
    if (const auto bound = selectedRangeHandleAt(state(), event->position())) {
        RangeGesture{state(), *bound}.removeLimit();
        return;
    }
    const Hit hit = hitAt(event->position());
    if (hit.reaction || hit.relation)
        return;
    const Geometry geometry = shapes();
    const auto isEmptyInterior = [&](ObjectIndex index) {
        return geometry.layout[index].height > metrics::texture &&
               event->position().y() > geometry.layout.laneTop(index, 0) - geometry.view.top;
    };
    if (!hit.object || isEmptyInterior(*hit.object))
        beginGesture(Tool::Texture, state(), pointerOf(*event))->click();
    else if (!geometry.page()[*hit.object].content->processes.empty() &&
             event->position().y() > geometry.rectOf(*hit.object).top() + metrics::header)
        Q_EMIT processesRequested();
    else if (!state().session.isPlaying())
        Q_EMIT inspectionRequested();
}

void Timeline::contextMenuEvent(QContextMenuEvent* event) {
    Selection& selection = state().session.selection();
    cancelGesture();
    const Page& page = shapes().page();
    clickedEdge_.reset();
    if (event->reason() == QContextMenuEvent::Mouse) {
        clickedEdge_ = nearerEdgeAt(shapes(), event->pos());
        const Hit hit = hitAt(event->pos());
        if (hit.object && !selection.contains(page[*hit.object].id))
            selection.select({page[*hit.object].id});
        else if (hit.relation)
            selection.select({}, {NamedRelation::of(page, *hit.relation)});
        else if (hit.reaction)
            selection.selectReaction(hit.reaction->id);
        else if (!hit.object)
            state().session.setCursor(state().snap(state().view.dateAt(event->pos().x()), {}) -
                                      state().lag());
    }
    Q_EMIT menuRequested(event->globalPos());
}

void Timeline::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape) {
        ScrollingPage::keyPressEvent(event);
        return;
    }
    if (!gesture_ && tool_ == Tool::Select) {
        state().session.selection().clear();
        state().session.say({});
    }
    cancelGesture();
    setTool(Tool::Select);
}

bool Timeline::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return ScrollingPage::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const QString text = gesture_ ? "" : describeHit(state().session, hitAt(help->pos()));
    QToolTip::showText(help->globalPos(), text.isEmpty() ? text : plainTip(text), viewport());
    return true;
}

Hit Timeline::hitAt(QPointF position) const {
    return hitTest(shapes(), QFontMetricsF{font()}, position);
}

void Timeline::showCursorFor(QPointF position) {
    Qt::CursorShape shape = tool_ == Tool::Select ? Qt::ArrowCursor : Qt::CrossCursor;
    if (const Hit hit = tool_ == Tool::Select ? hitAt(position) : Hit{}; hit.object) {
        if (state().session.transport().progress().ofObject(shapes().page()[*hit.object].id).armed)
            shape = Qt::PointingHandCursor;
        else if (hit.grip != Grip::Body)
            shape = Qt::SizeHorCursor;
    }
    if (tool_ == Tool::Select && selectedRangeHandleAt(state(), position))
        shape = Qt::SplitHCursor;
    viewport()->setCursor(shape);
}

void Timeline::scrollAtEdges() {
    const QPointF beyond{overshoot(pointer_.position.x(), viewport()->width()),
                         overshoot(pointer_.position.y(), viewport()->height())};
    if (beyond.isNull() || !gesture_)
        return;
    scrollBy(beyond / 2);
    gesture_->moveTo(pointer_);
}

void Timeline::cancelGesture() {
    gesture_.reset();
    dragging_ = false;
    edgeTimer_.stop();
    state().preview = {};
    state().isHeld = false;
    state().followPerformance();
    redraw();
}

} // namespace fermata::ui
