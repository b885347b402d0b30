#pragma once

#include "engine/core/state/performance_state.h"
#include "engine/trace.h"

namespace fermata {

/// The start or the end of one object, with what the store has decided about a start.
struct Action {
    enum class Verdict { Play, Mute, Modify };

    Point point = origin;
    Verdict verdict = Verdict::Play;
    /// The constraint, or the missed event, behind the verdict. A box that is muted only because
    /// the box around it is has none.
    std::optional<ObjectIndex> cause;
    /// If the cause is a constraint.
    std::optional<Clash> clash;
    /// For `Modify`.
    Parameters parameters;
};

/// Puts the starts and ends of one instant in the order in which they are sent: ends before starts;
/// inner boxes end before outer ones and start after them; then events first, then by written date,
/// then in file order. An instant at the very end of its box is sent before that end.
std::vector<Action> inSendingOrder(const PerformanceState& state, std::vector<Point> points);

} // namespace fermata
