#include "ui/geometry/viewport.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fermata::ui {
namespace {

constexpr double margin = 24;
/// Room for the label of an event at the very end.
constexpr double rightMargin = 110;
constexpr double overhang = 1000;
constexpr double smallestScale = 2e-7;
constexpr double largestScale = 8;
constexpr auto latest = static_cast<double>(latestDate.count());

} // namespace

double Viewport::x(Millis date) const {
    const double exact = margin + (static_cast<double>(date.count()) - origin_) * scale_;
    return std::clamp(exact, -overhang, size.width() + overhang);
}

Millis Viewport::dateAt(double x) const {
    return Millis{std::llround(std::clamp(origin_ + (x - margin) / scale_, 0.0, latest))};
}

Millis Viewport::durationOf(double pixels) const {
    return Millis{std::llround(pixels / scale_)};
}

Millis Viewport::origin() const {
    return Millis{std::llround(origin_)};
}

void Viewport::setOrigin(Millis date) {
    origin_ = std::clamp(static_cast<double>(date.count()), 0.0, latest);
}

void Viewport::zoom(double factor, double anchorX) {
    const double anchor = origin_ + (anchorX - margin) / scale_;
    scale_ = std::clamp(scale_ * factor, smallestScale, largestScale);
    origin_ = std::clamp(anchor - (anchorX - margin) / scale_, 0.0, latest);
}

void Viewport::fit(Millis from, Millis to) {
    const auto span = static_cast<double>(std::max(to - from, Millis{1}).count());
    scale_ = std::clamp((size.width() - margin - std::min(rightMargin, size.width() / 6)) / span,
                        smallestScale, largestScale);
    setOrigin(from);
}

Viewport Viewport::delayed(Millis delay) const {
    Viewport view = *this;
    view.origin_ -= static_cast<double>(delay.count());
    return view;
}

Millis Viewport::roundStep(double pixels) const {
    using namespace std::chrono_literals;
    static constexpr std::array<Millis, 27> steps{
        1ms,  5ms,  10ms,  50ms,  100ms, 250ms, 500ms, 1s, 2s, 5s,  10s, 15s, 30s, 1min,
        2min, 5min, 10min, 15min, 30min, 1h,    2h,    3h, 6h, 12h, 24h, 48h, 120h};
    const auto* step =
        std::ranges::find_if(steps, [&](Millis each) { return widthOf(each) >= pixels; });
    return step == steps.end() ? steps.back() : *step;
}

} // namespace fermata::ui
