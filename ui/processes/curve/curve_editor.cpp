#include "ui/processes/curve/curve_editor.h"

#include "ui/look/theme.h"
#include "ui/processes/common/process_selection.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace fermata::ui {
namespace {

constexpr double curveMargin = 10;

/// The target's own limits, or else from 0 to 1 and as far beyond as the points go.
std::pair<double, double> scaleOf(const CurveProcess& curve) {
    if (const auto limits = curve.limits())
        return *limits;
    std::pair<double, double> scale{0, 1};
    for (const Breakpoint& point : curve.points)
        scale = {std::min<double>(scale.first, point.value),
                 std::max<double>(scale.second, point.value)};
    return scale;
}

} // namespace

void CurveEditor::reload(bool isAnother) {
    const auto* written = selection().as<CurveProcess>();
    const CurveProcess before = std::exchange(curve_, written ? *written : CurveProcess{});
    const auto scale = scaleOf(curve_);
    // The scale does not shrink while one curve is worked on, or its points would jump about.
    scale_ =
        isAnother || before.target != curve_.target
            ? scale
            : std::pair{std::min(scale.first, scale_.first), std::max(scale.second, scale_.second)};
    drag_ = Drag::None;
    if (isAnother || curve_.points.size() != before.points.size())
        picked_.reset();
}

double CurveEditor::yOf(double value) const {
    return std::lerp(height() - curveMargin, rulerHeight + curveMargin,
                     (value - scale_.first) / (scale_.second - scale_.first));
}

float CurveEditor::valueAt(double y) const {
    const double share = (y - yOf(scale_.first)) / (yOf(scale_.second) - yOf(scale_.first));
    const double unit =
        curve_.limits() ? 1
                        : std::pow(10, std::floor(std::log10(scale_.second - scale_.first)) - 2);
    const double value = std::round(std::lerp(scale_.first, scale_.second, share) / unit) * unit;
    return static_cast<float>(std::clamp(value, scale_.first, scale_.second));
}

QPointF CurveEditor::placeOf(std::size_t point) const {
    return {xOf(curve_.points[point].offset), yOf(curve_.points[point].value)};
}

std::optional<QPointF> CurveEditor::bendHandleOf(std::size_t point) const {
    if (point + 1 >= curve_.points.size())
        return std::nullopt;
    const QPointF way = placeOf(point + 1) - placeOf(point);
    if (way.x() < 24 || std::abs(way.y()) < 4)
        return std::nullopt;
    return placeOf(point) +
           QPointF{way.x() / 2, way.y() * bentShare(0.5, curve_.points[point].bend)};
}

std::pair<CurveEditor::Drag, std::size_t> CurveEditor::gripAt(QPointF position) const {
    std::pair grip{Drag::None, std::size_t{0}};
    double nearest = 9;
    for (std::size_t point = 0; point < curve_.points.size(); ++point) {
        for (const auto& [drag, place] : {std::pair{Drag::Point, std::optional{placeOf(point)}},
                                          {Drag::Bend, bendHandleOf(point)}}) {
            if (const double distance = place ? QLineF{*place, position}.length() : nearest;
                distance < nearest) {
                nearest = distance;
                grip = {drag, point};
            }
        }
    }
    return grip;
}

void CurveEditor::mousePressEvent(QMouseEvent* event) {
    reload(false);
    pressedAt_ = event->position();
    if (!selection().as<CurveProcess>() || pressedAt_.y() < rulerHeight)
        return;
    const auto [grip, point] = gripAt(pressedAt_);
    if (grip != Drag::None)
        picked_ = point;
    if (event->button() == Qt::RightButton && grip == Drag::Point) {
        removePicked();
    } else if (event->button() == Qt::RightButton && grip == Drag::Bend) {
        curve_.points[point].bend = 0;
        commit();
    } else if (event->button() == Qt::LeftButton && grip == Drag::None) {
        const Breakpoint added{offsetAt(pressedAt_.x(), event->modifiers()),
                               valueAt(pressedAt_.y())};
        const auto next =
            std::ranges::upper_bound(curve_.points, added.offset, {}, &Breakpoint::offset);
        picked_ = static_cast<std::size_t>(next - curve_.points.begin());
        curve_.points.insert(next, added);
        drag_ = Drag::Point;
    } else if (event->button() == Qt::LeftButton) {
        drag_ = grip;
    }
    update();
}

void CurveEditor::mouseMoveEvent(QMouseEvent* event) {
    if (drag_ == Drag::None) {
        const Drag grip = gripAt(event->position()).first;
        setCursor(grip == Drag::Point  ? Qt::SizeAllCursor
                  : grip == Drag::Bend ? Qt::SizeVerCursor
                                       : Qt::CrossCursor);
    } else if (pressedAt_.isNull() || (event->position() - pressedAt_).manhattanLength() >= 4) {
        pressedAt_ = {};
        dragTo(*event);
        update();
    }
}

void CurveEditor::dragTo(const QMouseEvent& event) {
    const std::size_t index = *picked_;
    std::vector<Breakpoint>& points = curve_.points;
    if (drag_ == Drag::Bend) {
        const double from = placeOf(index).y();
        const float bend =
            bendThrough((event.position().y() - from) / (placeOf(index + 1).y() - from));
        points[index].bend = std::abs(bend) < 0.03F ? 0 : std::round(bend * 100) / 100;
        return;
    }
    points[index].value = valueAt(event.position().y());
    points[index].offset =
        std::clamp(offsetAt(event.position().x(), event.modifiers()),
                   index > 0 ? points[index - 1].offset : Millis{},
                   index + 1 < points.size() ? points[index + 1].offset : latestDate);
}

void CurveEditor::mouseReleaseEvent(QMouseEvent*) {
    if (std::exchange(drag_, Drag::None) != Drag::None)
        commit();
}

void CurveEditor::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape && drag_ != Drag::None)
        reload(false);
    else if (wants(*event) && drag_ == Drag::None)
        removePicked();
    else
        RuledView::keyPressEvent(event);
    update();
}

void CurveEditor::removePicked() {
    if (const auto point = std::exchange(picked_, std::nullopt)) {
        curve_.points.erase(curve_.points.begin() + static_cast<std::ptrdiff_t>(*point));
        commit();
    }
}

void CurveEditor::commit() {
    if (const auto* written = selection().as<CurveProcess>();
        written && *written != curve_ && !selection().write("Change curve", curve_))
        reload(false);
    Q_EMIT picked();
}

void CurveEditor::paintScale(QPainter& painter) const {
    const Theme& theme = Theme::current();
    painter.setPen(theme.faintText);
    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        const double value = std::lerp(scale_.first, scale_.second, share);
        painter.fillRect(QRectF(xOf({}), std::floor(yOf(value)), width(), 1), theme.grid);
        if (height() > 120 || share == 0 || share == 1)
            painter.drawText(QRectF{0, yOf(value) - 10, 2 * gutter - 8, 20},
                             Qt::AlignRight | Qt::AlignVCenter,
                             QString::number(curve_.limits() ? std::round(value) : value, 'g', 5));
    }
}

void CurveEditor::paintContents(QPainter& painter) {
    const Theme& theme = Theme::current();
    paintScale(painter);
    paintGrid(painter, rulerHeight, height());
    if (curve_.points.empty() || !selection().texture()) {
        painter.drawText(rect(), Qt::AlignCenter, "Click to add a point.");
        return;
    }
    const QColor colour = theme.colourOf(*selection().texture());
    QPolygonF line;
    const int right = static_cast<int>(
        std::min<double>(width(), xOf(std::max(length(), curve_.points.back().offset))));
    for (int x = static_cast<int>(std::max(xOf({}), 2 * gutter)); x <= right; ++x)
        line.append(QPointF(x, yOf(curve_.valueAt(offsetAt(x, Qt::AltModifier)))));
    painter.setPen(QPen{colour, 2});
    painter.drawPolyline(line);
    for (std::size_t point = 0; point < curve_.points.size(); ++point) {
        painter.setPen(QPen{colour, 1.5});
        painter.setBrush(theme.page);
        if (const auto handle = bendHandleOf(point))
            painter.drawConvexPolygon(
                QPolygonF{{{-5, 0}, {0, -5}, {5, 0}, {0, 5}}}.translated(*handle));
        painter.setBrush(point == picked_ ? theme.selection : colour);
        painter.drawEllipse(placeOf(point), 4.5, 4.5);
    }
    if (drag_ == Drag::Point) {
        painter.setPen(theme.text);
        painter.drawText(placeOf(*picked_) +
                             QPointF{10, placeOf(*picked_).y() < 2.5 * rulerHeight ? 16.0 : -8.0},
                         QString::number(curve_.points[*picked_].value));
    }
}

} // namespace fermata::ui
