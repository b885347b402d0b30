#include "ui/timeline/painters/miniatures.h"

#include "ui/processes/process_kinds.h"

#include <algorithm>

namespace fermata::ui {
namespace {

/// Where one texture's processes are drawn.
struct Frame {
    const Easel& easel;
    Millis start;
    Millis length;
    double top = 0;
    double height = metrics::texture - metrics::header - 8;

    double x(Millis offset) const {
        return easel.geometry.view.x(start + std::min(offset, length));
    }
};

void paintMiniature(const Frame& frame, const NotesProcess& process) {
    if (process.notes.empty())
        return;
    constexpr double thickness = 2.5;
    const auto [lowest, highest] = std::ranges::minmax(process.notes, {}, &Note::key);
    const double middle = (lowest.key + highest.key) / 2.0;
    const double height = frame.height - thickness;
    const double step = height / std::max(highest.key - lowest.key, 7);
    const Easel& easel = frame.easel;
    for (const Note& note : process.notes) {
        const double left = frame.x(note.offset);
        const double right = frame.x(note.offset + note.duration);
        if (note.offset < frame.length && right >= easel.exposed.left() - 1 &&
            left <= easel.exposed.right())
            easel.painter.fillRect(QRectF{left, frame.top + height / 2 - (note.key - middle) * step,
                                          std::max(right - left - 1, 1.0), thickness},
                                   translucent(easel.theme.text, 0.7F));
    }
}

void paintMiniature(const Frame& frame, const CurveProcess& process) {
    if (process.points.empty())
        return;
    const Easel& easel = frame.easel;
    const auto [lowest, highest] = std::ranges::minmax(process.points, {}, &Breakpoint::value);
    const double spread = double{highest.value} - lowest.value;
    // On even pixels, so that a part drawn again meets the rest.
    const int left = static_cast<int>(std::max(frame.x({}) + 2, easel.exposed.left() - 4)) / 2 * 2;
    const int right =
        static_cast<int>(std::min(frame.x(frame.length) - 1, easel.exposed.right() + 4));
    QPolygonF line;
    for (int x = left; x <= right; x += 2) {
        const double value = process.valueAt(easel.geometry.view.dateAt(x) - frame.start);
        line.append(QPointF(
            x, frame.top + frame.height * (spread > 0 ? (highest.value - value) / spread : 0.5)));
    }
    easel.painter.setPen(easel.theme.text);
    easel.painter.drawPolyline(line);
}

/// What a process will make up cannot be drawn, so it is named.
void paintCaption(const Frame& frame, const Process& process) {
    const double left = std::max(frame.x({}), 0.0) + 6;
    const QRectF room{left, frame.top, frame.x(frame.length) - left - 4, frame.height};
    QPainter& painter = frame.easel.painter;
    painter.setPen(translucent(frame.easel.theme.text, 0.7F));
    painter.drawText(
        room, Qt::AlignVCenter,
        painter.fontMetrics().elidedText(summaryOf(process), Qt::ElideRight,
                                         static_cast<int>(std::min(room.width(), 1e4))));
}

} // namespace

void paintMiniatures(const Easel& easel, ObjectIndex index, Millis length) {
    const Object& object = easel.geometry.page()[index];
    const Frame frame{easel, object.start, length,
                      easel.geometry.rectOf(index).top() + metrics::header + 3};
    bool hasCaption = false;
    for (const Process& process : object.content->processes) {
        if (const auto* notes = std::get_if<NotesProcess>(&process))
            paintMiniature(frame, *notes);
        else if (const auto* curve = std::get_if<CurveProcess>(&process))
            paintMiniature(frame, *curve);
        else if (!std::exchange(hasCaption, true))
            paintCaption(frame, process);
    }
}

} // namespace fermata::ui
