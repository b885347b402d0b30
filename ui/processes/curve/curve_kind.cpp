#include "ui/processes/curve/curve_kind.h"

#include "ui/base/text.h"
#include "ui/processes/common/miniature_frame.h"
#include "ui/processes/curve/curve_editor.h"

namespace fermata::ui {
namespace {

Process risingCurve(const Object& texture) {
    return CurveProcess{.points = {{Millis{}, 0}, {texture.loop.value_or(texture.duration), 1}}};
}

QString summariseCurve(const Process& process) {
    const auto& curve = std::get<CurveProcess>(process);
    return "Curve: " + toQt(formatMessage(curve.target));
}

void paintCurveMiniature(const MiniatureFrame& frame, const Process& process) {
    const auto& curve = std::get<CurveProcess>(process);
    if (curve.points.empty())
        return;
    const auto [lowest, highest] = std::ranges::minmax(curve.points, {}, &Breakpoint::value);
    const double spread = double{highest.value} - lowest.value;
    // On even pixels, so that a part drawn again meets the rest.
    const int left = static_cast<int>(std::max(frame.x({}) + 2, frame.exposed.left() - 4)) / 2 * 2;
    const int right =
        static_cast<int>(std::min(frame.x(frame.length) - 1, frame.exposed.right() + 4));
    QPolygonF line;
    for (int x = left; x <= right; x += 2) {
        const double value = curve.valueAt(frame.view.dateAt(x) - frame.start);
        line.append(QPointF(
            x, frame.top + frame.height * (spread > 0 ? (highest.value - value) / spread : 0.5)));
    }
    frame.painter.setPen(frame.colour);
    frame.painter.drawPolyline(line);
}

} // namespace

ProcessKind curveKind() {
    return {.noun = "curve",
            .make = risingCurve,
            .summarise = summariseCurve,
            .makeView = newView<CurveEditor>,
            .paintMiniature = paintCurveMiniature};
}

} // namespace fermata::ui
