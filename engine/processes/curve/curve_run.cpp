#include "engine/processes/curve/curve_run.h"

#include <algorithm>
#include <ranges>

namespace fermata {

CurveRun::CurveRun(const ProcessContext& /*context*/, const CurveProcess& curve)
    : curve_(curve), due_(stepAfter(ScoreTime::ofMicroseconds(-1))) {}

void CurveRun::play(ScoreTime now, const Send& send) {
    if (!due_ || *due_ > now)
        return;
    sendValueAt(now, send);
    due_ = stepAfter(now);
}

void CurveRun::cut(ScoreTime now, const Send& send) {
    if (now > heardFrom_ || !sent_ || !due_)
        return;
    // Nobody was listening, so it has left out steps. The value of the last one is still needed.
    const Breakpoint& from =
        *std::prev(std::ranges::upper_bound(curve_.points, now, std::less{}, &Breakpoint::offset));
    sendValueAt(step(from, stepsBy(from, now)), send);
}

void CurveRun::sendValueAt(ScoreTime time, const Send& send) {
    Message message = curve_.messageFor(curve_.valueAt(time.atWrittenSpeed()));
    if (sent_ != message.arguments.back()) {
        sent_ = message.arguments.back();
        send(std::move(message));
    }
}

ScoreTime CurveRun::step(const Breakpoint& from, std::int64_t count) const {
    return from.offset + ScoreTime{std::chrono::seconds{count}} / curve_.rate;
}

std::int64_t CurveRun::stepsBy(const Breakpoint& from, ScoreTime time) const {
    return ((time - from.offset + ScoreTime::tick()) * curve_.rate - ScoreTime::tick()) /
           ScoreTime{std::chrono::seconds{1}};
}

std::optional<ScoreTime> CurveRun::stepAfter(ScoreTime time) const {
    const auto to = std::ranges::upper_bound(curve_.points, time, std::less{}, &Breakpoint::offset);
    if (to == curve_.points.end())
        return std::nullopt;
    if (to == curve_.points.begin())
        return to->offset;
    const Breakpoint& from = *std::prev(to);
    if (sent_ && from.value == to->value)
        return to->offset;
    return std::min<ScoreTime>(step(from, firstStepThatCounts(from, *to, stepsBy(from, time) + 1)),
                               to->offset);
}

/// While nobody listens, a float changes at every step, so only the last counts. A MIDI value may
/// stand for many: sent any later than it is reached, it could undo a reset that came in between.
std::int64_t CurveRun::firstStepThatCounts(const Breakpoint& from, const Breakpoint& to,
                                           std::int64_t next) const {
    const std::int64_t last = heardFrom_ < to.offset ? stepsBy(from, heardFrom_)
                                                     : stepsBy(from, to.offset - ScoreTime::tick());
    if (last <= next)
        return next;
    if (!curve_.target.isMidi())
        return last;
    const auto isUnchanged = [&](std::int64_t count) {
        const Time offset = step(from, count).atWrittenSpeed();
        return count < last && sent_ == curve_.messageFor(curve_.valueAt(offset)).arguments.back();
    };
    const auto counts = std::views::iota(next, last + 1);
    return isUnchanged(next) ? *std::ranges::partition_point(counts, isUnchanged) : next;
}

} // namespace fermata
