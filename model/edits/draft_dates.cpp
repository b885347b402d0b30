// The edits that change dates and relations.

#include "model/edits/draft.h"
#include "model/timing/shift_solver.h"

#include <algorithm>

namespace fermata {
namespace {

Millis writable(Millis time) {
    return std::clamp(time, Millis{0}, latestDate);
}

/// The duration nearest to `wanted` that an object can have, if all else gives way.
Millis possibleDuration(const Page& page, const Past* past, ObjectIndex index, Millis wanted) {
    auto solver = ShiftSolver::create(resizingConstraints(page, past, index), startOf(index));
    const Millis written = page[index].duration;
    return written + Millis{solver.value().approach(endOf(index), (wanted - written).count())};
}

} // namespace

Draft::Outcome Draft::apply(const edit::Place& edit) {
    return findMovable(edit.id).and_then([&](ObjectIndex index) {
        return settleWith({.wishes = {{startOf(index), writable(edit.date)}},
                           .subject = index,
                           .editedDate = page()[index].start,
                           .carriesContents = true});
    });
}

Draft::Outcome Draft::apply(const edit::Resize& edit) {
    return findUnfinished(edit.id).and_then([&](ObjectIndex index) -> Outcome {
        Object& object = page()[index];
        if (isInstant(object.kind))
            return refuse(edit.id + " is an instant, and has no duration to change");
        page().hasWrittenEnd = page().hasWrittenEnd || index == rootIndex;

        const Intent intent{.wishes = {{startOf(index), object.start}},
                            .subject = index,
                            .editedDate = object.end()};
        // The box is made rigid while it settles, so that its new length comes before the wish that
        // its start should stay.
        const auto settleAt = [&](Millis duration) {
            const std::optional<Range> range = std::exchange(object.range, std::nullopt);
            const Millis written = std::exchange(object.duration, duration);
            Outcome outcome = settleWith(intent);
            object.range = range;
            if (!outcome)
                object.duration = written;
            return outcome;
        };
        const Range own = object.range.value_or(Range{});
        const Millis wanted =
            std::max(std::clamp(edit.duration, own.min, own.max.value_or(latestDate)),
                     shortestDuration(object.kind));
        return settleAt(wanted) ? Outcome{}
                                : settleAt(possibleDuration(page(), past(), index, wanted));
    });
}

Draft::Outcome Draft::apply(const edit::Trim& edit) {
    return findMovable(edit.id).and_then([&](ObjectIndex index) -> Outcome {
        Object& object = page()[index];
        if (isInstant(object.kind))
            return refuse(edit.id + " is an instant, and has no edge to trim");
        const std::optional<Range> range =
            std::exchange(object.range, object.range.value_or(Range{}));
        Outcome outcome = settleWith(
            {.wishes = {{endOf(index), object.end()}, {startOf(index), writable(edit.date)}},
             .subject = index,
             .editedDate = object.start});
        object.range = range;
        return outcome;
    });
}

Draft::Outcome Draft::apply(const edit::Relate& edit) {
    const Found a = find(edit.a);
    const Found b = find(edit.b);
    if (!a || !b)
        return tl::make_unexpected((a ? b : a).error());

    const Relation relation{*a, edit.type, *b};
    const auto isSame = [&](const Relation& other) { return other.direct() == relation.direct(); };
    if (std::ranges::any_of(page().relations, isSame))
        return {};
    page().relations.push_back(relation);

    const bool prefersB = edit.type == RelationType::Before || edit.type == RelationType::Meets ||
                          edit.type == RelationType::Overlaps;
    ObjectIndex mover = prefersB ? *b : *a;
    ObjectIndex anchor = prefersB ? *a : *b;
    if (mover == rootIndex ||
        (stageOf(mover) != Past::Stage::Waiting && stageOf(anchor) == Past::Stage::Waiting))
        std::swap(mover, anchor);
    Intent intent{.subject = mover, .editedDate = page()[mover].start, .carriesContents = true};
    if (anchor != rootIndex || page().hasWrittenEnd)
        intent.wishes = {{startOf(anchor), page()[anchor].start},
                         {endOf(anchor), page()[anchor].duration, true}};
    return restructure(intent);
}

Draft::Outcome Draft::apply(const edit::Unrelate& edit) {
    const Found a = find(edit.a);
    const Found b = find(edit.b);
    if (!a || !b)
        return tl::make_unexpected((a ? b : a).error());

    const auto isMeant = [&](const Relation& relation) {
        if (edit.type)
            return relation.direct() == Relation{*a, *edit.type, *b}.direct();
        return std::minmax(relation.a, relation.b) == std::minmax(*a, *b);
    };
    if (std::erase_if(page().relations, isMeant) == 0)
        return refuse("there is no such relation between " + edit.a + " and " + edit.b);
    return settleWith({});
}

} // namespace fermata
