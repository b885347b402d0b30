#include "ui/timeline/ruler.h"

#include "model/text/time_text.h"
#include "ui/look/theme.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/text.h"
#include "ui/timeline/canvas.h"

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

/// The finest division of `step` that stays legible.
Millis subdivide(const Viewport& view, Millis step) {
    for (const int parts : {10, 5, 4, 3, 2})
        if (const Millis part = step / parts; part * parts == step && view.widthOf(part) >= 9 &&
                                              view.roundStep(view.widthOf(part)) == part)
            return part;
    return step;
}

} // namespace

Ruler::Ruler(Canvas& canvas, QWidget* parent) : QWidget(parent), canvas_(canvas) {
    setObjectName("ruler");
    setAccessibleName("Ruler");
    setToolTip("Click to put the cursor here, for playing from it");
}

QSize Ruler::sizeHint() const {
    return {0, fontMetrics().height() + 12};
}

void Ruler::paintEvent(QPaintEvent*) {
    const Theme& theme = Theme::current();
    const Viewport& view = canvas_.view;
    const QColor ink = blend(theme.window, theme.faintText, 0.6F);
    QPainter painter{this};
    painter.fillRect(rect(), theme.window);
    painter.setPen(theme.faintText);

    const Millis step = view.roundStep(90);
    const Millis tick = subdivide(view, step);
    for (Millis date = view.dateAt(0) / step * step; date <= view.dateAt(width()); date += tick) {
        const double x = std::floor(view.x(date));
        const bool labelled = date % step == Millis{};
        const double length = labelled ? height() - 6 : 4;
        painter.fillRect(QRectF{x, height() - length, 1, length}, ink);
        if (labelled)
            painter.drawText(QPointF{x + 5, painter.fontMetrics().ascent() + 3.0},
                             toQt(formatClock(date)));
    }

    Session& session = canvas_.session;
    painter.setRenderHint(QPainter::Antialiasing);
    paintMarker(painter, std::floor(view.x(session.cursor())) + 0.5, height(), theme.text);
    if (session.isPlaying())
        paintMarker(painter, std::floor(view.x(session.transport().playhead())) + 1, height(),
                    theme.playing);
}

void Ruler::mousePressEvent(QMouseEvent* event) {
    parentWidget()->setFocus();
    mouseMoveEvent(event);
}

void Ruler::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton))
        canvas_.session.setCursor(
            canvas_.snap(canvas_.view.dateAt(event->position().x()), event->modifiers()));
}

} // namespace fermata::ui
