#include "ui/timeline/painters/paint_context.h"

namespace fermata::ui {

double PaintContext::write(const QRectF& rect, const QString& text, const QColor& colour) const {
    constexpr double narrowest = 16;
    constexpr qsizetype longest = 300;
    if (rect.width() < narrowest || text.isEmpty())
        return 0;
    const QFontMetricsF font{painter.font()};
    const QString fitted = font.elidedText(text.left(longest), Qt::ElideRight, rect.width());
    painter.setPen(colour);
    painter.drawText(rect, Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextDontClip, fitted);
    return font.horizontalAdvance(fitted);
}

void PaintContext::arrowHead(QPointF tip, const QColor& colour, double size) const {
    const std::array corners{tip, tip + QPointF{-size, -size / 2}, tip + QPointF{-size, size / 2}};
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawConvexPolygon(corners.data(), 3);
}

} // namespace fermata::ui
