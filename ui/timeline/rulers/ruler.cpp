#include "ui/timeline/rulers/ruler.h"

#include "ui/look/theme.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/state/timeline_state.h"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace fermata::ui {
namespace {

void paintMarker(QPainter& painter, double x, double bottom, const QColor& colour) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawConvexPolygon(
        QList<QPointF>{{x - 5, bottom - 8}, {x + 5, bottom - 8}, {x, bottom}});
}

} // namespace

void paintScale(QPainter& painter, const Viewport& view, const Grid& grid, const Theme& theme,
                double height) {
    const QColor ink = blend(theme.window, theme.faintText, 0.6F);
    painter.setPen(theme.faintText);
    for (const Millis date : grid.ticks())
        painter.fillRect(QRectF{std::floor(view.x(date)), height - 4, 1, 4}, ink);
    for (const Millis date : grid.lines()) {
        const double x = std::floor(view.x(date));
        painter.fillRect(QRectF{x, 6, 1, height - 6}, ink);
        painter.drawText(QPointF{x + 5, painter.fontMetrics().ascent() + 3.0}, grid.label(date));
    }
}

Ruler::Ruler(TimelineState& state, QWidget* parent) : QWidget(parent), state_(state) {
    setObjectName("ruler");
    setAccessibleName("Ruler");
    setToolTip("Click to put the cursor here, for playing from it");
}

QSize Ruler::sizeHint() const {
    return {0, fontMetrics().height() + 12};
}

void Ruler::paintEvent(QPaintEvent*) {
    const Theme& theme = Theme::current();
    const Viewport& view = state_.view;
    QPainter painter{this};
    painter.fillRect(rect(), theme.window);
    paintScale(painter, view, state_.grid(), theme, height());

    Session& session = state_.session;
    painter.setRenderHint(QPainter::Antialiasing);
    paintMarker(painter, std::floor(view.x(session.cursor())) + 0.5, height(), theme.text);
    if (session.isPlaying())
        paintMarker(painter,
                    std::floor(view.x(std::chrono::floor<Millis>(session.transport().position()))) +
                        1,
                    height(), theme.playing);
}

void Ruler::mousePressEvent(QMouseEvent* event) {
    parentWidget()->setFocus();
    mouseMoveEvent(event);
}

void Ruler::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton))
        state_.session.setCursor(
            state_.snap(state_.view.dateAt(event->position().x()), event->modifiers()) -
            state_.lag());
}

} // namespace fermata::ui
