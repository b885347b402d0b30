#include "engine/processes/curve_run.h"

#include <algorithm>

namespace fermata {

CurveRun::CurveRun(Shared<Content> content, const CurveProcess& curve)
    : content_(std::move(content)), curve_(curve), due_(stepAfter(Time{-1})) {}

void CurveRun::play(Time now, const Send& send) {
    if (!due_ || *due_ > now)
        return;
    Message message = curve_.messageFor(curve_.valueAt(now));
    if (sent_ != message.arguments.back()) {
        sent_ = message.arguments.back();
        send(std::move(message));
    }
    due_ = stepAfter(now);
}

std::optional<Time> CurveRun::stepAfter(Time time) const {
    const auto to = std::ranges::upper_bound(curve_.points, time, std::less{}, &Breakpoint::offset);
    if (to == curve_.points.end())
        return std::nullopt;
    if (to == curve_.points.begin())
        return to->offset;
    const Breakpoint& from = *std::prev(to);
    if (sent_ && from.value == to->value)
        return to->offset;

    // Steps are counted from the breakpoint, so a rate that does not divide a second never drifts.
    constexpr Time second = std::chrono::seconds{1};
    const auto stepsDone = ((time - from.offset + Time{1}) * curve_.rate - Time{1}) / second;
    return std::min<Time>(from.offset + second * (stepsDone + 1) / curve_.rate, to->offset);
}

} // namespace fermata
