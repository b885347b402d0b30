#include "ui/timeline/painters/preview_painter.h"

#include <algorithm>

namespace fermata::ui {
namespace {

void paintCaption(const Easel& easel, const Preview& preview) {
    constexpr double padding = 6;
    constexpr double widest = 460;
    const QSizeF room = easel.geometry.view.size;
    QPainter& painter = easel.painter;
    QRectF box = painter
                     .boundingRect(QRectF{0, 0, std::min(widest, room.width() - 4 * padding), 0},
                                   Qt::TextWordWrap, preview.caption)
                     .adjusted(0, 0, 2 * padding + 1, 2 * padding);
    box.moveTopLeft(preview.captionAt + QPointF{14, 30});
    if (box.bottom() > room.height())
        box.moveBottom(std::min(preview.captionAt.y(), room.height()) - 30);
    box.moveLeft(std::max(std::min(box.left(), room.width() - box.width() - padding), padding));
    painter.setPen(preview.obstacles.empty() ? easel.theme.relation : easel.theme.fault);
    painter.setBrush(easel.theme.raised);
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(easel.theme.text);
    painter.drawText(box.adjusted(padding, padding, -padding, -padding), Qt::TextWordWrap,
                     preview.caption);
}

} // namespace

void paintReach(const Easel& easel, const Preview& preview) {
    if (!preview.reach || !preview.held)
        return;
    QRectF band = easel.geometry.rectOf(*preview.held).adjusted(0, -4, 0, 4);
    band.setLeft(easel.geometry.view.x(preview.reach->first));
    band.setRight(easel.geometry.view.x(preview.reach->second));
    easel.painter.fillRect(band, translucent(easel.theme.playing, 0.12F));
    easel.painter.setPen(QPen{easel.theme.playing, 1});
    easel.painter.drawLine(band.topLeft(), band.bottomLeft());
    easel.painter.drawLine(band.topRight(), band.bottomRight());
}

void paintPreview(const Easel& easel, const Preview& preview) {
    QPainter& painter = easel.painter;
    if (preview.target && *preview.target != rootIndex) {
        painter.setPen(QPen{easel.theme.playing, 2});
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(easel.geometry.rectOf(*preview.target).adjusted(-3, -3, 3, 3), 3,
                                3);
    }
    if (preview.tie) {
        painter.setPen(QPen{easel.theme.playing, 4});
        painter.drawLine(*preview.tie);
    }
    painter.setPen(QPen{easel.theme.selection, 1, Qt::DashLine});
    painter.setBrush(translucent(easel.theme.texture, 0.15F));
    if (preview.outline)
        painter.drawRect(*preview.outline);
    if (preview.link)
        painter.drawLine(*preview.link);
    if (!preview.caption.isEmpty())
        paintCaption(easel, preview);
}

} // namespace fermata::ui
