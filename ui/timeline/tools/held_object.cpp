#include "ui/timeline/tools/held_object.h"

#include "model/text/time_text.h"
#include "model/timing/arc.h"
#include "ui/base/text.h"
#include "ui/geometry/hit_test.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <algorithm>

namespace fermata::ui {
namespace {

Millis dateOfPoint(const Page& page, Point point) {
    return isEnd(point) ? page[objectOf(point)].end() : page[objectOf(point)].start;
}

/// The relation that makes two edges coincide, and that the page already satisfies.
edit::Relate tieBetween(const Page& page, Point held, Point other) {
    const Object* a = &page[objectOf(held)];
    const Object* b = &page[objectOf(other)];
    if (isInstant(a->kind))
        held = isEnd(other) ? startOf(objectOf(held)) : endOf(objectOf(held));
    else if (isInstant(b->kind))
        other = isEnd(held) ? startOf(objectOf(other)) : endOf(objectOf(other));
    const bool meet = isEnd(held) != isEnd(other);
    if (meet ? isEnd(other) : a->duration > b->duration)
        std::swap(a, b);
    const RelationType together = isEnd(held) ? RelationType::Finishes : RelationType::Starts;
    return {a->id, meet ? RelationType::Meets : together, b->id};
}

} // namespace

QString stoppedBy(std::span<const Culprit> obstacles) {
    constexpr std::size_t mostNamed = 4;
    std::string text;
    for (std::size_t named = 0; named < std::min(obstacles.size(), mostNamed); ++named)
        text += (named == 0 ? "\nStopped: " : "\nand ") + obstacles[named].description;
    if (obstacles.size() > mostNamed)
        text += "\nand " + std::to_string(obstacles.size() - mostNamed) + " more";
    return toQt(text);
}

HeldObject::HeldObject(TimelineState& state, ObjectIndex index, Grip grip, const Pointer& press)
    : state_(state), index_(index), grip_(grip),
      offset_(state.view.dateAt(press.position.x()) - heldDate()) {}

bool HeldObject::canMove() {
    if (!drag_) {
        drag_ = begin();
        if (!*drag_)
            state_.session.refuse(drag_->error());
    }
    return drag_->has_value();
}

Millis HeldObject::dateFor(const Pointer& pointer) const {
    return std::max(screenDateFor(pointer) - state_.lagOf(heldPoint()), Millis{});
}

Millis HeldObject::screenDateFor(const Pointer& pointer) const {
    if (const auto other = tieAt(pointer))
        return dateOfPoint(state_.withoutPreview().page(), *other);
    const Viewport& view = state_.view;
    const Millis asked = std::max(view.dateAt(pointer.position.x()) - offset_, Millis{});
    if (!state_.snapsWith(pointer.modifiers))
        return asked;
    if (abs(asked - heldDate()) <= view.durationOf(4))
        return heldDate();
    if (grip_ == Grip::Body && !edgeNear(state_.withoutPreview(), asked, index_))
        if (const auto edge = edgeNear(state_.withoutPreview(), asked + object().duration, index_))
            return std::max(*edge - object().duration, Millis{});
    return state_.snap(asked, pointer.modifiers, index_);
}

std::optional<Point> HeldObject::tieAt(const Pointer& pointer) const {
    if ((grip_ == Grip::Body && !isInstant(object().kind)) ||
        pointer.modifiers.testFlag(Qt::AltModifier))
        return std::nullopt;
    const auto other = edgeAt(state_.withoutPreview(), pointer.position, index_);
    const Page& page = state_.written().page;
    const auto tiesThem = [&](const Relation& relation) {
        return std::minmax(relation.a, relation.b) ==
                   std::minmax<ObjectIndex>(index_, objectOf(*other)) &&
               relation.direct().type != RelationType::Before;
    };
    // An edge that is tied already moves along with the grip.
    if (other && dateOfPoint(page, *other) == dateOfPoint(page, heldPoint()) &&
        std::ranges::any_of(page.relations, tiesThem))
        return std::nullopt;
    return other;
}

std::vector<Edit> HeldObject::pullTo(const Pointer& pointer) {
    const Drag& drag = **drag_;
    DragStep step = drag.to(dateFor(pointer));
    const Millis lag = state_.lagOf(heldPoint());
    const std::string length = ", lasting " + formatClock(step.score.page[index_].duration);
    const auto other = tieAt(pointer);
    const std::optional<Score> pulled = other ? std::optional{step.score} : std::nullopt;
    state_.preview = {.score = state_.onScreen(std::move(step.score)),
                      .held = index_,
                      .reach = std::pair{drag.earliest() + lag, drag.latest() + lag},
                      .obstacles = step.obstacles,
                      .caption =
                          toQt(formatClock(step.reached) + (grip_ == Grip::Body ? "" : length)) +
                          stoppedBy(step.obstacles),
                      .captionAt = pointer.position};
    std::vector<Edit> edits;
    if (step.reached + lag != heldDate())
        edits.push_back(std::move(step.edit));
    if (other)
        offerTie(*other, *pulled, edits);
    return edits;
}

void HeldObject::offerTie(Point other, const Score& pulled, std::vector<Edit>& edits) {
    if (dateOfPoint(pulled.page, other) != dateOfPoint(pulled.page, heldPoint()))
        return;
    const Edit tie = tieBetween(pulled.page, heldPoint(), other);
    if (!applyEdit(pulled, tie))
        return;
    edits.push_back(tie);
    const Geometry geometry = state_.shown();
    const QRectF both = geometry.rectOf(index_) | geometry.rectOf(objectOf(other));
    const double x = state_.view.x(dateOfPoint(geometry.page(), other));
    state_.preview.tie = QLineF{x, both.top(), x, both.bottom()};
    state_.preview.caption += toQt("\nTies " + formatEdit(tie) + " (Alt: no tie)");
}

Point HeldObject::heldPoint() const {
    return grip_ == Grip::End ? endOf(index_) : startOf(index_);
}

Millis HeldObject::heldDate() const {
    return dateOfPoint(state_.withoutPreview().page(), heldPoint());
}

tl::expected<Drag, Refusal> HeldObject::begin() const {
    return Drag::begin(state_.written(), index_, grip_, state_.session.transport().past());
}

} // namespace fermata::ui
