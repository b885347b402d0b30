#include "model/processes/curve/curve.h"

#include "model/messages/midi_forms.h"
#include "model/messages/notation.h"
#include "model/text/numbers.h"

#include <algorithm>
#include <cmath>

namespace fermata {
namespace {

/// The exponent of a full bend, which has covered 2% of its way after half of its time.
constexpr double fullBend = 8;

Result<void> validateTarget(const Message& target) {
    const bool isContinuous =
        target.type == MessageType::Controller || target.type == MessageType::Bend ||
        target.type == MessageType::Pressure || target.type == MessageType::KeyPressure;
    const bool lacksItsValue =
        isContinuous && target.arguments.size() + 1 == midiForm(target.type).fields.size();
    const bool isConcrete = std::ranges::all_of(target.arguments, [](const Argument& argument) {
        return numberIn(argument) || std::holds_alternative<std::string>(argument);
    });
    if (isConcrete && (target.type == MessageType::Osc || lacksItsValue))
        return {};
    return failure("a curve drives a message written without its last value, such as /cutoff, "
                   "cc 1 7, bend 1 or pressure 1");
}

} // namespace

double bentShare(double elapsed, float bend) {
    const double exponent = fullBend * bend;
    return bend == 0 ? elapsed : std::expm1(exponent * elapsed) / std::expm1(exponent);
}

float bendThrough(double share) {
    const double odds = 1 / std::clamp(share, 0.001, 0.999) - 1;
    return static_cast<float>(std::clamp(2 * std::log(odds) / fullBend, -1.0, 1.0));
}

Result<Message> parseCurveTarget(std::string_view text) {
    return parseNotation(text, Usage::Pattern).and_then([](const Message& target) {
        return validateTarget(target).map([&] { return target; });
    });
}

float CurveProcess::valueAt(Time offset) const {
    const auto to = std::ranges::upper_bound(points, offset, std::less{}, &Breakpoint::offset);
    if (to == points.begin())
        return to->value;
    const Breakpoint& from = *std::prev(to);
    if (to == points.end())
        return from.value;
    const double elapsed =
        std::chrono::duration<double>{offset - from.offset} / (to->offset - from.offset);
    return static_cast<float>(
        std::lerp(double{from.value}, double{to->value}, bentShare(elapsed, from.bend)));
}

Message CurveProcess::messageFor(float value) const {
    Message message = target;
    if (target.isMidi())
        message.arguments.emplace_back(static_cast<std::int32_t>(std::lround(value)));
    else
        message.arguments.emplace_back(value);
    return message;
}

std::optional<std::pair<float, float>> CurveProcess::limits() const {
    if (!target.isMidi())
        return std::nullopt;
    const MidiField& field = midiForm(target.type).fields.back();
    return std::pair{static_cast<float>(field.min), static_cast<float>(field.max)};
}

Result<void> CurveProcess::validate() const {
    if (auto valid = validateTarget(target); !valid)
        return valid;
    if (rate < 1 || rate > highestRate)
        return failure("the rate of a curve goes from 1 to 1000 values a second");

    const auto range = limits();
    Millis earliest{0};
    for (const Breakpoint& point : points) {
        const auto refuse = [&](const std::string& cause) {
            const std::string offset = std::to_string(point.offset.count());
            return failure(("the curve's point at " + offset + " ms ").append(cause));
        };
        if (point.offset < earliest || point.offset > latestDate)
            return refuse("is out of place: points go in order of time, from 0");
        if (!std::isfinite(point.value) || std::isnan(point.bend) || std::abs(point.bend) > 1)
            return refuse("needs a finite value, and a bend from -1 to 1");
        if (range && (point.value < range->first || point.value > range->second))
            return refuse("has the value " + formatDecimal(point.value) + ", but " +
                          formatMessage(target) + " goes from " +
                          std::to_string(std::lround(range->first)) + " to " +
                          std::to_string(std::lround(range->second)));
        earliest = point.offset;
    }
    return {};
}

std::vector<Destination> CurveProcess::destinations() const {
    return {destinationOf(target)};
}

} // namespace fermata
