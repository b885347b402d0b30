#include "ui/timeline/painters/preview_painter.h"

#include <algorithm>

namespace fermata::ui {
namespace {

void paintCaption(const PaintContext& context, const Preview& preview) {
    constexpr double padding = 6;
    constexpr double widest = 460;
    const QSizeF room = context.geometry.view.size;
    QPainter& painter = context.painter;
    QRectF box = painter
                     .boundingRect(QRectF{0, 0, std::min(widest, room.width() - 4 * padding), 0},
                                   Qt::TextWordWrap, preview.caption)
                     .adjusted(0, 0, 2 * padding + 1, 2 * padding);
    box.moveTopLeft(preview.captionAt + QPointF{14, 30});
    if (box.bottom() > room.height())
        box.moveBottom(std::min(preview.captionAt.y(), room.height()) - 30);
    box.moveLeft(std::max(std::min(box.left(), room.width() - box.width() - padding), padding));
    painter.setPen(preview.obstacles.empty() ? context.theme.relation : context.theme.fault);
    painter.setBrush(context.theme.raised);
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(context.theme.text);
    painter.drawText(box.adjusted(padding, padding, -padding, -padding), Qt::TextWordWrap,
                     preview.caption);
}

} // namespace

void paintReach(const PaintContext& context, const Preview& preview) {
    if (!preview.reach || !preview.held)
        return;
    QRectF band = context.geometry.rectOf(*preview.held).adjusted(0, -4, 0, 4);
    band.setLeft(context.geometry.view.x(preview.reach->first));
    band.setRight(context.geometry.view.x(preview.reach->second));
    context.painter.fillRect(band, translucent(context.theme.playing, 0.12F));
    context.painter.setPen(QPen{context.theme.playing, 1});
    context.painter.drawLine(band.topLeft(), band.bottomLeft());
    context.painter.drawLine(band.topRight(), band.bottomRight());
}

void paintPreview(const PaintContext& context, const Preview& preview) {
    QPainter& painter = context.painter;
    if (preview.target && *preview.target != rootIndex) {
        painter.setPen(QPen{context.theme.playing, 2});
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(context.geometry.rectOf(*preview.target).adjusted(-3, -3, 3, 3), 3,
                                3);
    }
    if (preview.tie) {
        painter.setPen(QPen{context.theme.playing, 4});
        painter.drawLine(*preview.tie);
    }
    painter.setPen(QPen{context.theme.selection, 1, Qt::DashLine});
    painter.setBrush(translucent(context.theme.texture, 0.15F));
    if (preview.outline)
        painter.drawRect(*preview.outline);
    if (preview.link)
        painter.drawLine(*preview.link);
    if (!preview.caption.isEmpty())
        paintCaption(context, preview);
}

} // namespace fermata::ui
