#include "engine/exchange/import/ossia/automation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numbers>

namespace fermata::ossia {
namespace {

using std::numbers::pi;

/// The share of its way that a segment has covered after a share of its time.
using Easing = std::function<double(double)>;

/// Four falling arcs, played backwards.
double bounceIn(double time) {
    constexpr std::array<std::array<double, 2>, 4> endsAndCentres{
        {{1, 0}, {2, 1.5}, {2.5, 2.25}, {2.75, 2.625}}};
    const double back = 2.75 * (1 - time);
    for (const auto& [end, centre] : endsAndCentres)
        if (back <= end)
            return std::pow(end - centre, 2) - std::pow(back - centre, 2);
    return 0;
}

/// The usual easings. Each has three kinds of segment, known by the starts of their UUIDs.
struct EasingFamily {
    double (*easeIn)(double);
    std::string_view in;
    std::string_view out;
    std::string_view inOut;
};

constexpr std::array<EasingFamily, 10> easings{{
    {[](double t) { return std::pow(t, 2); }, "a2f38b24", "9717560b", "fc333d55"},
    {[](double t) { return std::pow(t, 3); }, "b6bddf8b", "ff9a7726", "21556d2a"},
    {[](double t) { return std::pow(t, 4); }, "72678775", "bd6f4867", "93cac01a"},
    {[](double t) { return std::pow(t, 5); }, "cd08eabe", "cb6e340b", "b2cce6a7"},
    {[](double t) { return 1 - std::cos(t * pi / 2); }, "e8a44b49", "e5d2dea4", "61bd1bb4"},
    {[](double t) { return 1 - std::sqrt(1 - t * t); }, "45b06858", "32a67b2a", "b70a58f2"},
    {[](double t) { return t > 0 ? std::exp2(10 * (t - 1)) : 0; }, "8db88491", "40f17c1a",
     "46224c2f"},
    {[](double t) { return std::sin(6.5 * pi * t) * std::exp2(10 * (t - 1)); }, "6e301164",
     "1f1fddd4", "8bad1486"},
    {[](double t) { return std::pow(t, 3) - t * std::sin(t * pi); }, "fb5cb6c1", "0edbd8f5",
     "3825c351"},
    {bounceIn, "51fafa98", "75ce6961", "30d5c3dc"},
}};

/// Empty for a kind that is not known.
Easing easingOf(const Field& segment, int version) {
    const std::string kind = under(segment, "uuid").text().substr(0, 8);
    if (kind == "a8bd14e2")
        return std::identity{};
    if (kind == "1e7cb83f") {
        const double power = numberOr(under(segment, "Power"), version == 2 ? 11.05 : 1);
        const double exponent = std::max(version == 2 ? 12.05 - power : power, 0.001);
        return [exponent](double t) { return std::pow(t, exponent); };
    }
    if (kind == "66cf32a5") // Perlin's.
        return [](double t) { return std::pow(t, 3) * (t * (6 * t - 15) + 10); };
    for (const EasingFamily& family : easings) {
        const auto easeIn = family.easeIn;
        if (kind == family.in)
            return easeIn;
        if (kind == family.out)
            return [easeIn](double t) { return 1 - easeIn(1 - t); };
        if (kind == family.inOut)
            return [easeIn](double t) {
                return t < 0.5 ? easeIn(2 * t) / 2 : 1 - easeIn(2 - 2 * t) / 2;
            };
    }
    return {};
}

struct Segment {
    Millis from{};
    Millis to{};
    double first = 0;
    double last = 0;
    Easing easing;

    double valueAt(Millis offset) const {
        const double elapsed = std::chrono::duration<double>{offset - from} / (to - from);
        return std::lerp(first, last, easing(elapsed));
    }
};

/// Adds breakpoints that follow `segment` from `from` up to `to`: one if a bend fits, or else
/// those of each half.
void trace(const Segment& segment, Millis from, Millis to, double tolerance,
           std::vector<Breakpoint>& points) {
    constexpr int probes = 16;
    const Millis middle = (from + to) / 2;
    const double first = segment.valueAt(from);
    const double last = segment.valueAt(to);
    const auto fits = [&](float bend) {
        for (int probe = 1; probe < probes; ++probe) {
            const Millis offset = (to - from) * probe / probes;
            const double share =
                bentShare(std::chrono::duration<double>{offset} / (to - from), bend);
            if (std::abs(std::lerp(first, last, share) - segment.valueAt(from + offset)) >
                tolerance)
                return false;
        }
        return true;
    };
    const bool isStraight = fits(0) || first == last;
    const float bend =
        isStraight ? 0 : bendThrough((segment.valueAt(middle) - first) / (last - first));
    if (middle == from || fits(bend)) {
        points.push_back({from, static_cast<float>(first), bend});
        return;
    }
    trace(segment, from, middle, tolerance, points);
    trace(segment, middle, to, tolerance, points);
}

double limitOf(const Field& automation, std::string_view key, std::string_view inlet,
               double otherwise) {
    const auto value = readValue(under(automation, "Outlet", inlet, "Value"));
    return value && value->size() == 1 ? numberIn(value->front()).value_or(otherwise)
                                       : numberOr(under(automation, key), otherwise);
}

} // namespace

Shape readShape(const Field& automation, Millis duration, int version) {
    const double low = limitOf(automation, "Min", "MinInlet", 0);
    const double high = limitOf(automation, "Max", "MaxInlet", 1);
    const auto readEnd = [&](const Field& field) {
        const auto xy = field.tuple(2, "[x, y]");
        const double offset = numberOr(xy[0], 0) * static_cast<double>(duration.count());
        return std::pair{Millis{std::llround(std::clamp<double>(offset, 0, latestDate.count()))},
                         std::lerp(low, high, xy[1] ? xy[1].number(-100, 100) : 0)};
    };

    Shape shape;
    std::vector<Segment> segments;
    for (const Field& field : under(automation, "Curve", "Segments").items()) {
        const auto [from, first] = readEnd(under(field, "Start"));
        const auto [to, last] = readEnd(under(field, "End"));
        const Easing easing = easingOf(field, version);
        shape.isStraightened = shape.isStraightened || !easing;
        segments.push_back({from, to, first, last, easing ? easing : std::identity{}});
    }
    std::ranges::stable_sort(segments, {},
                             [](const Segment& each) { return std::pair{each.from, each.to}; });

    // The probes may miss the largest error, so their tolerance is tighter than the promised 400th.
    const double tolerance = std::max(std::abs(high - low), std::abs(high) / 1000) / 600;
    std::vector<Breakpoint>& points = shape.points;
    for (const Segment& segment : segments) {
        const Millis from =
            std::max(segment.from, points.empty() ? Millis{} : points.back().offset);
        if (!points.empty() && points.back().offset < from) // A gap holds its value.
            points.push_back({from, points.back().value});
        if (from < segment.to && !points.empty() &&
            points.back().value == static_cast<float>(segment.valueAt(from)))
            points.pop_back();
        if (from < segment.to)
            trace(segment, from, segment.to, tolerance, points);
        points.push_back({std::max(from, segment.to), static_cast<float>(segment.last)});
    }
    return shape;
}

} // namespace fermata::ossia
