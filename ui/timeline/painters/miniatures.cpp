#include "ui/timeline/painters/miniatures.h"

#include "ui/processes/common/miniature_frame.h"
#include "ui/processes/process_kinds.h"

namespace fermata::ui {
namespace {

void paintSummary(const MiniatureFrame& frame, const Process& process) {
    const double left = std::max(frame.x({}), 0.0) + 6;
    const QRectF room{left, frame.top, frame.x(frame.length) - left - 4, frame.height};
    QPainter& painter = frame.painter;
    painter.setPen(translucent(frame.colour, 0.7F));
    painter.drawText(
        room, Qt::AlignVCenter,
        painter.fontMetrics().elidedText(summaryOf(process), Qt::ElideRight,
                                         static_cast<int>(std::min(room.width(), 1e4))));
}

} // namespace

void paintMiniatures(const PaintContext& context, ObjectIndex index, Millis length) {
    const Object& object = context.geometry.page()[index];
    const MiniatureFrame frame{.painter = context.painter,
                               .view = context.geometry.view,
                               .exposed = context.exposed,
                               .colour = context.theme.text,
                               .start = object.start,
                               .length = length,
                               .top = context.geometry.rectOf(index).top() + metrics::header + 3,
                               .height = metrics::texture - metrics::header - 8};
    bool hasSummary = false; // There is room for only one.
    for (const Process& process : object.content->processes) {
        if (const auto paint = kindOf(process).paintMiniature)
            paint(frame, process);
        else if (!std::exchange(hasSummary, true))
            paintSummary(frame, process);
    }
}

} // namespace fermata::ui
