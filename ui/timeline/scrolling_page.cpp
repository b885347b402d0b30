#include "ui/timeline/scrolling_page.h"

#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/painters/page_painter.h"
#include "ui/timeline/ruler.h"

#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QWheelEvent>

#include <algorithm>
#include <cmath>

namespace fermata::ui {
namespace {

constexpr Millis emptyPageSpan{20'000};
/// Bare page below the last lane, to draw on.
constexpr double spareHeight = 120;

int toBarValue(Millis date) {
    return static_cast<int>(std::min(date, latestDate).count());
}

} // namespace

ScrollingPage::ScrollingPage(Session& session)
    : canvas_(session, *viewport()), ruler_(new Ruler{canvas_, this}) {
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setViewportMargins(0, ruler_->sizeHint().height(), 0, 0);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);

    connect(&session, &Session::shownChanged, this, [this] {
        canvas_.refresh();
        viewChanged();
    });
    connect(&session.document(), &Document::changed, this, [this](Document::Change change) {
        fitted_ = false;
        if (change != Document::Change::Replaced)
            return;
        canvas_.reset();
        canvas_.view.top = 0;
        zoomToFit();
    });
    connect(&session, &Session::cursorChanged, this, &ScrollingPage::redraw);
    connect(&session, &Session::remarkChanged, this, &ScrollingPage::redraw);
    connect(&session.selection(), &Selection::changed, this, &ScrollingPage::redraw);
    Transport* transport = &session.transport();
    connect(transport, &Transport::started, this, [this] { playheadX_ = 0; });
    connect(transport, &Transport::statusChanged, this, &ScrollingPage::redraw);
    connect(transport, &Transport::finished, this, &ScrollingPage::redraw);
    connect(transport, &Transport::ticked, this, &ScrollingPage::followPlayhead);
}

void ScrollingPage::zoom(double factor) {
    const double cursor = canvas_.view.x(canvas_.session.cursor());
    const double width = canvas_.view.size.width();
    canvas_.view.zoom(factor, cursor >= 0 && cursor <= width ? cursor : width / 2);
    fitted_ = false;
    viewChanged();
}

void ScrollingPage::zoomToFit() {
    const Millis end = canvas_.settled().page().root().end();
    zoomTo({}, end > Millis{} ? end : emptyPageSpan);
    fitted_ = true;
}

void ScrollingPage::zoomTo(Millis from, Millis to) {
    canvas_.view.fit(from, to);
    fitted_ = false;
    viewChanged();
}

void ScrollingPage::redraw() {
    viewport()->update();
    ruler_->update();
}

void ScrollingPage::scrollBy(QPointF pixels) {
    Viewport& view = canvas_.view;
    view.setOrigin(view.origin() + view.durationOf(pixels.x()));
    view.top += pixels.y();
    fitted_ = fitted_ && pixels.x() == 0;
    viewChanged();
}

void ScrollingPage::paintEvent(QPaintEvent* event) {
    QPainter painter{viewport()};
    paintPage(painter, canvas_, event->rect());
}

void ScrollingPage::resizeEvent(QResizeEvent*) {
    canvas_.view.size = viewport()->size();
    ruler_->setGeometry(0, 0, viewport()->width(), ruler_->sizeHint().height());
    if (fitted_)
        zoomToFit();
    else
        viewChanged();
}

void ScrollingPage::wheelEvent(QWheelEvent* event) {
    const QPointF turn = event->pixelDelta().isNull() ? QPointF{event->angleDelta()} / 2
                                                      : QPointF{event->pixelDelta()};
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        canvas_.view.zoom(std::pow(1.25, event->angleDelta().y() / 120.0), event->position().x());
        fitted_ = false;
        viewChanged();
    } else if (event->modifiers().testFlag(Qt::ShiftModifier)) {
        scrollBy({-turn.x() - turn.y(), 0});
    } else {
        scrollBy(-turn);
    }
}

void ScrollingPage::scrollContentsBy(int dx, int) {
    if (settingScrollBars_)
        return;
    if (dx != 0) {
        canvas_.view.setOrigin(Millis{horizontalScrollBar()->value()});
        fitted_ = false;
    }
    canvas_.view.top = verticalScrollBar()->value();
    redraw();
}

void ScrollingPage::followPlayhead() {
    Viewport& view = canvas_.view;
    const auto inView = [&](double x) { return x >= 0 && x <= view.size.width(); };
    const Millis playhead = canvas_.session.transport().playhead();
    // The page turns when the playhead leaves it, but not if the user has scrolled elsewhere.
    if (inView(playheadX_) && !inView(view.x(playhead)) && !canvas_.preview.held) {
        view.setOrigin(playhead);
        viewChanged();
    }
    for (const double x : {playheadX_, view.x(playhead)})
        viewport()->update(static_cast<int>(x) - 4, 0, 10, viewport()->height());
    playheadX_ = view.x(playhead);
    ruler_->update();
}

void ScrollingPage::viewChanged() {
    const QScopedValueRollback guard{settingScrollBars_, true};
    Viewport& view = canvas_.view;
    const Geometry geometry = canvas_.settled();
    const Millis span = view.durationOf(view.size.width());
    const Millis farthest = std::max(geometry.page().root().end() - span / 2, view.origin());
    horizontalScrollBar()->setRange(0, toBarValue(farthest));
    horizontalScrollBar()->setPageStep(toBarValue(span));
    horizontalScrollBar()->setSingleStep(std::max(toBarValue(span / 20), 1));
    horizontalScrollBar()->setValue(toBarValue(view.origin()));

    const double lowest =
        std::max(geometry.layout.height() + spareHeight - view.size.height(), 0.0);
    view.top = std::round(std::clamp(view.top, 0.0, lowest));
    verticalScrollBar()->setRange(0, static_cast<int>(lowest));
    verticalScrollBar()->setPageStep(viewport()->height());
    verticalScrollBar()->setSingleStep(static_cast<int>(metrics::slim));
    verticalScrollBar()->setValue(static_cast<int>(view.top));
    if (canvas_.session.isPlaying() && playheadX_ != 0)
        playheadX_ = view.x(canvas_.session.transport().playhead());
    redraw();
}

} // namespace fermata::ui
