#include "model/edits/drag.h"

#include "model/edits/draft.h"
#include "model/timing/contradiction.h"
#include "model/timing/culprit_text.h"
#include "model/timing/shift_solver.h"

#include <algorithm>

namespace fermata {

struct Drag::State {
    Score score;
    std::optional<Past> past;
    ObjectIndex index;
    Grip grip;
    /// With the far edge of a box pinned, if one edge is held.
    HardConstraints constraints;
    Millis earliest{};
    Millis latest{};

    const Object& object() const { return score.page[index]; }
    Point held() const { return grip == Grip::End ? endOf(index) : startOf(index); }
    Millis written() const { return Millis{constraints.dates[held()]}; }

    Edit editFor(Millis date) const {
        switch (grip) {
        case Grip::Start: return edit::Trim{object().id, date};
        case Grip::End: return edit::Resize{object().id, date - object().start};
        default: return edit::Place{object().id, date};
        }
    }

    tl::expected<Score, Refusal> attempt(Millis date) const {
        const Edit edit = editFor(date);
        if (!past)
            return applyEdit(score, edit);
        return applyEdits(score, {&edit, 1}, *past).map([](Edited edited) {
            return std::move(edited.score);
        });
    }

    /// The hard constraints that keep the held point from a date beyond its reach.
    std::vector<Culprit> obstaclesTo(Millis date) const {
        auto [arcs, dates, loops] = constraints;
        addExactly(arcs, origin, held(), date.count(), {});
        const std::vector<Reason> reasons = raiseToFit(arcs, dates);
        return culpritsOf(score.page, reasons);
    }
};

tl::expected<Drag, Refusal> Drag::begin(const Score& score, ObjectIndex object, Grip grip,
                                        const std::optional<Past>& past) {
    if (isInstant(score.page[object].kind))
        grip = Grip::Body;
    if (object == rootIndex && grip != Grip::End)
        return refuse("the score is the outermost box, and stays where it is");

    auto state = std::make_shared<State>(State{score, past, object, grip});
    const Past* played = past ? &*past : nullptr;
    if (past)
        if (auto refusal = fixedByPast(score.page, *past, state->held()))
            return tl::make_unexpected(std::move(*refusal));

    HardConstraints& constraints = state->constraints;
    if (grip == Grip::Body) {
        constraints = editingConstraints(score.page, played);
    } else {
        constraints = resizingConstraints(score.page, played, object);
        const Point far = partnerOf(state->held());
        addExactly(constraints.arcs, origin, far, constraints.dates[far], {});
    }
    auto solver = ShiftSolver::create(constraints);
    if (!solver)
        return tl::make_unexpected(contradictionOf(score.page, solver.error()));
    const auto [least, most] = solver->reach(state->held());
    state->earliest = state->written() + Millis{least};
    state->latest = state->written() + Millis{most};
    return Drag{std::move(state)};
}

Millis Drag::earliest() const {
    return state_->earliest;
}

Millis Drag::latest() const {
    return state_->latest;
}

DragStep Drag::to(Millis date) const {
    const State& state = *state_;
    Millis blocked = std::clamp(date, earliest(), latest());
    auto outcome = state.attempt(blocked);
    if (outcome) {
        DragStep step{std::move(*outcome), state.editFor(blocked), blocked, {}};
        if (blocked != date)
            step.obstacles = state.obstaclesTo(blocked + Millis{date > blocked ? 1 : -1});
        return step;
    }

    // A rule is in the way. Halve the distance from where the drag began to find its edge.
    DragStep step{state.score, {}, state.written(), std::move(outcome.error().culprits)};
    while (std::chrono::abs(blocked - step.reached) > Millis{1}) {
        const Millis middle = step.reached + (blocked - step.reached) / 2;
        if (outcome = state.attempt(middle); outcome) {
            step.score = std::move(*outcome);
            step.reached = middle;
        } else {
            step.obstacles = std::move(outcome.error().culprits);
            blocked = middle;
        }
    }
    step.edit = state.editFor(step.reached);
    return step;
}

} // namespace fermata
