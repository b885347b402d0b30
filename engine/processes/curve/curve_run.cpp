#include "engine/processes/curve/curve_run.h"

#include <algorithm>

namespace fermata {

CurveRun::CurveRun(const ProcessContext& /*context*/, const CurveProcess& curve)
    : curve_(curve), due_(stepAfter(Time{-1})) {}

void CurveRun::play(Time now, const Send& send) {
    if (!due_ || *due_ > now)
        return;
    sendValueAt(now, send);
    due_ = stepAfter(now);
}

void CurveRun::cut(Time now, const Send& send) {
    if (now > heardFrom_ || !sent_ || !due_)
        return;
    // It was coasting, and still owes the value of its last step.
    const Breakpoint& from =
        *std::prev(std::ranges::upper_bound(curve_.points, now, std::less{}, &Breakpoint::offset));
    sendValueAt(step(from, stepsBy(from, now)), send);
}

void CurveRun::sendValueAt(Time time, const Send& send) {
    Message message = curve_.messageFor(curve_.valueAt(time));
    if (sent_ != message.arguments.back()) {
        sent_ = message.arguments.back();
        send(std::move(message));
    }
}

Time CurveRun::step(const Breakpoint& from, std::int64_t count) const {
    return from.offset + Time{std::chrono::seconds{count}} / curve_.rate;
}

std::int64_t CurveRun::stepsBy(const Breakpoint& from, Time time) const {
    return ((time - from.offset + Time{1}) * curve_.rate - Time{1}) / std::chrono::seconds{1};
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
    const std::int64_t count = std::max(stepsBy(from, time) + 1, stepsBy(from, heardFrom_));
    return std::min<Time>(step(from, count), to->offset);
}

} // namespace fermata
