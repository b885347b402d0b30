#include "ui/timeline/tools/held_object.h"

#include "model/text/time_text.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/text.h"
#include "ui/timeline/hit_test.h"

#include <algorithm>

namespace fermata::ui {
namespace {

QString captionOf(const DragStep& step, const Object& object, Grip grip) {
    constexpr std::size_t mostNamed = 4;
    std::string text = formatClock(step.reached);
    if (grip != Grip::Body)
        text += ", lasting " + formatClock(object.duration);
    for (std::size_t named = 0; named < std::min(step.obstacles.size(), mostNamed); ++named)
        text += (named == 0 ? "\nStopped: " : "\nand ") + step.obstacles[named].description;
    if (step.obstacles.size() > mostNamed)
        text += "\nand " + std::to_string(step.obstacles.size() - mostNamed) + " more";
    return toQt(text);
}

} // namespace

HeldObject::HeldObject(Canvas& canvas, ObjectIndex index, Grip grip, const Pointer& press)
    : canvas_(canvas), index_(index), grip_(grip),
      offset_(canvas.view.dateAt(press.position.x()) - heldDate()) {}

bool HeldObject::canMove() {
    if (!drag_) {
        drag_ = begin();
        if (!*drag_)
            canvas_.session.refuse(drag_->error());
    }
    return drag_->has_value();
}

Millis HeldObject::dateFor(const Pointer& pointer) const {
    const Viewport& view = canvas_.view;
    const Millis asked = std::max(view.dateAt(pointer.position.x()) - offset_, Millis{});
    if (pointer.modifiers.testFlag(Qt::AltModifier))
        return asked;
    if (abs(asked - heldDate()) <= view.durationOf(4))
        return heldDate();
    if (grip_ == Grip::Body && !edgeNear(canvas_.settled(), asked, index_))
        if (const auto edge = edgeNear(canvas_.settled(), asked + object().duration, index_))
            return std::max(*edge - object().duration, Millis{});
    return canvas_.snap(asked, pointer.modifiers, index_);
}

std::vector<Edit> HeldObject::pullTo(const Pointer& pointer) {
    const Drag& drag = **drag_;
    DragStep step = drag.to(dateFor(pointer));
    const QString caption = captionOf(step, step.score.page[index_], grip_);
    canvas_.preview = {.score = std::move(step.score),
                       .held = index_,
                       .reach = std::pair{drag.earliest(), drag.latest()},
                       .obstacles = std::move(step.obstacles),
                       .caption = caption,
                       .captionAt = pointer.position};
    if (step.reached == heldDate())
        return {};
    return {std::move(step.edit)};
}

Millis HeldObject::heldDate() const {
    return grip_ == Grip::End ? object().end() : object().start;
}

tl::expected<Drag, Refusal> HeldObject::begin() const {
    return Drag::begin(canvas_.settled().score, index_, grip_, canvas_.session.transport().past());
}

} // namespace fermata::ui
