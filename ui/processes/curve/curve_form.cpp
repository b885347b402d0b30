#include "model/text/numbers.h"
#include "model/text/time_text.h"
#include "ui/forms/parsing.h"
#include "ui/processes/common/process_selection.h"
#include "ui/processes/curve/curve_editor.h"

#include <cmath>

namespace fermata::ui {
namespace {

Result<float> parseCurveNumber(const std::string& text) {
    return parseNumber(text).map([](double number) { return static_cast<float>(number); });
}

/// Keeps the curve's shape when the target has other limits, as from 0..1 to a controller's 0..127.
void retarget(CurveProcess& curve, Message target) {
    const auto before = curve.limits();
    curve.target = std::move(target);
    const auto after = curve.limits();
    if (before == after)
        return;
    auto from = before.value_or(std::pair{0.0F, 1.0F});
    for (const Breakpoint& point : curve.points)
        from = {std::min(from.first, point.value), std::max(from.second, point.value)};
    const auto to = after.value_or(std::pair{0.0F, 1.0F});
    const float steps = after ? 1 : 1000;
    for (Breakpoint& point : curve.points) {
        const double share =
            (double{point.value} - from.first) / (double{from.second} - from.first);
        point.value =
            std::round(std::lerp(to.first, to.second, static_cast<float>(share)) * steps) / steps;
    }
}

} // namespace

Form* CurveEditor::makeForm() {
    auto* form = selection().form<CurveProcess>();
    form->text(
        "Target", {}, [](const CurveProcess& curve) { return formatMessage(curve.target); },
        [](CurveProcess& curve, const std::string& text) {
            return parseCurveTarget(text).map(
                [&](Message target) { retarget(curve, std::move(target)); });
        });
    form->explain("The message that it sends, without its value:\n/filter/cutoff\ncc 1 7\nbend "
                  "1\npiano: pressure 1");
    form->text(
        "Rate", {}, [](const CurveProcess& curve) { return std::to_string(curve.rate); },
        [](CurveProcess& curve, const std::string& text) {
            return assign(curve.rate, parseWhole(text, "The rate", 1, CurveProcess::highestRate));
        });
    form->explain("How many values it sends a second.");

    const auto hasPick = [this](const CurveProcess& curve) {
        return picked_ && *picked_ < curve.points.size();
    };
    const auto addPointField = [&](const QString& label, auto field, auto format, auto parse) {
        form->text(
            label, {},
            [=, this](const CurveProcess& curve) {
                return hasPick(curve) ? format(curve.points[*picked_].*field) : "";
            },
            [=, this](CurveProcess& curve, const std::string& text) {
                return hasPick(curve) ? assign(curve.points[*picked_].*field, parse(text))
                                      : Result<void>{};
            });
        form->onlyIf(hasPick);
    };
    const auto decimal = [](float value) { return formatDecimal(value); };
    addPointField("Value", &Breakpoint::value, decimal, parseCurveNumber);
    form->explain("Type a value beyond the scale to widen the scale.");
    addPointField("At", &Breakpoint::offset, formatClock, parseClock);
    addPointField("Bend", &Breakpoint::bend, decimal, parseCurveNumber);
    form->explain("The way to the next point, from -1 (fast at first) through 0 (straight) to 1.");
    return form;
}

} // namespace fermata::ui
