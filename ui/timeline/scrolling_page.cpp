#include "ui/timeline/scrolling_page.h"

#include "ui/session/problems.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/painters/page_painter.h"
#include "ui/timeline/rulers/overview.h"
#include "ui/timeline/rulers/ruler.h"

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
    : state_(session, *viewport()), ruler_(new Ruler{state_, this}),
      overview_(new Overview{state_, [this](Millis date) { scrollTo(date); }, this}) {
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setViewportMargins(0, ruler_->sizeHint().height(), 0, overview_->sizeHint().height());
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);

    connect(&session, &Session::shownChanged, this, [this] {
        state_.refresh();
        overview_->forgetPicture();
        viewChanged();
    });
    connect(&session.document(), &Document::changed, this, [this](Document::Change change) {
        fitted_ = false;
        if (change != Document::Change::Replaced)
            return;
        state_.reset();
        state_.view.top = 0;
        zoomToFit();
    });
    connect(&session, &Session::cursorChanged, this, &ScrollingPage::redraw);
    connect(&session, &Session::remarkChanged, this, &ScrollingPage::redraw);
    connect(&session.selection(), &Selection::changed, this, &ScrollingPage::redraw);
    connect(&session.problems(), &Problems::changed, this, &ScrollingPage::redraw);
    connect(&session, &Session::overlayChanged, this, &ScrollingPage::redraw);
    followTransport();
}

void ScrollingPage::followTransport() {
    connect(&state_.session, &Session::performedPageChanged, this, [this] {
        state_.followPerformance();
        overview_->forgetPicture();
        viewChanged();
    });
    Transport* transport = &state_.session.transport();
    connect(transport, &Transport::started, this, [this] { follows_ = true; });
    connect(transport, &Transport::traced, this, [this](const TraceLine& line) {
        follows_ = follows_ || line.word == Word::Jumped;
        if (line.word != Word::Send)
            redraw();
    });
    connect(transport, &Transport::finished, this, [this] {
        if (state_.view.origin() >= state_.written().page.root().end())
            scrollTo({});
    });
    connect(transport, &Transport::ticked, this, &ScrollingPage::followPlayhead);
}

void ScrollingPage::zoom(double factor) {
    const double cursor = state_.view.x(state_.session.cursor());
    const double width = state_.view.size.width();
    state_.view.zoom(factor, cursor >= 0 && cursor <= width ? cursor : width / 2);
    fitted_ = false;
    viewChanged();
}

void ScrollingPage::zoomToFit() {
    const Millis end = state_.withoutPreview().page().root().end();
    zoomTo({}, end > Millis{} ? end : emptyPageSpan);
    fitted_ = true;
}

void ScrollingPage::zoomTo(Millis from, Millis to) {
    state_.view.fit(from, to);
    fitted_ = false;
    viewChanged();
}

void ScrollingPage::zoomToSelection() {
    Millis from = latestDate;
    Millis to{};
    for (const Object& object : state_.withoutPreview().page().objects) {
        if (state_.session.selection().contains(object.id)) {
            from = std::min(from, object.start);
            to = std::max(to, object.end());
        }
    }
    const Millis room = from == to ? Millis{2000} : Millis{};
    if (from <= to)
        zoomTo(std::max(from - room, Millis{}), to + room);
    revealSelection();
}

void ScrollingPage::revealSelection() {
    const std::vector<std::string>& ids = state_.session.selection().ids();
    if (ids.empty())
        return;
    const Geometry geometry = state_.withoutPreview();
    ObjectIndex index = *state_.session.shown().indexOf(ids.front());
    while (geometry.layout[index].hidden)
        index = geometry.page()[index].parent;
    Viewport& view = state_.view;
    const QRectF rect = geometry.rectOf(index);
    if (rect.top() < 0 || rect.top() + metrics::texture > view.size.height())
        view.top = geometry.layout[index].top - view.size.height() / 3;
    const bool isAside = rect.right() < 0 || rect.left() > view.size.width() - metrics::texture;
    if (isAside)
        scrollTo(geometry.page()[index].start - view.durationOf(view.size.width() / 4));
    viewChanged();
}

void ScrollingPage::setShowsBars(bool showsBars) {
    state_.showsBars = showsBars;
    redraw();
}

void ScrollingPage::scrollTo(Millis origin) {
    state_.view.setOrigin(origin);
    fitted_ = follows_ = false;
    viewChanged();
}

void ScrollingPage::redraw() {
    viewport()->update();
    ruler_->update();
    overview_->update();
    Q_EMIT viewMoved();
}

void ScrollingPage::scrollBy(QPointF pixels) {
    Viewport& view = state_.view;
    view.setOrigin(view.origin() + view.durationOf(pixels.x()));
    view.top += pixels.y();
    if (pixels.x() != 0)
        fitted_ = follows_ = false;
    viewChanged();
}

void ScrollingPage::paintEvent(QPaintEvent* event) {
    QPainter painter{viewport()};
    paintPage(painter, state_, event->rect());
}

void ScrollingPage::resizeEvent(QResizeEvent*) {
    state_.view.size = viewport()->size();
    ruler_->setGeometry(0, 0, viewport()->width(), ruler_->sizeHint().height());
    overview_->setGeometry(0, viewport()->geometry().bottom() + 1, viewport()->width(),
                           overview_->sizeHint().height());
    if (fitted_)
        zoomToFit();
    else
        viewChanged();
}

void ScrollingPage::wheelEvent(QWheelEvent* event) {
    const QPointF turn = event->pixelDelta().isNull() ? QPointF{event->angleDelta()} / 2
                                                      : QPointF{event->pixelDelta()};
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        state_.view.zoom(std::pow(1.25, event->angleDelta().y() / 120.0), event->position().x());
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
        state_.view.setOrigin(Millis{horizontalScrollBar()->value()});
        fitted_ = false;
    }
    state_.view.top = verticalScrollBar()->value();
    redraw();
}

void ScrollingPage::followPlayhead() {
    Viewport& view = state_.view;
    const auto playhead = std::chrono::floor<Millis>(state_.session.transport().position());
    const double x = view.x(playhead);
    if (x >= 0 && x <= view.size.width() * 0.92) {
        follows_ = true;
    } else if (follows_ && !state_.isHeld) {
        view.setOrigin(playhead - view.durationOf(view.size.width() / 10));
        fitted_ = false;
        viewChanged();
    }
    for (const Millis date : {std::exchange(lastPlayhead_, playhead), playhead})
        viewport()->update(static_cast<int>(view.x(date)) - 4, 0, 10, viewport()->height());
    ruler_->update();
    overview_->update();
}

void ScrollingPage::viewChanged() {
    const QScopedValueRollback guard{settingScrollBars_, true};
    Viewport& view = state_.view;
    const Geometry geometry = state_.withoutPreview();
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

    redraw();
}

} // namespace fermata::ui
