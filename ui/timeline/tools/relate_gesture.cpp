#include "ui/timeline/tools/relate_gesture.h"

#include "ui/base/text.h"
#include "ui/geometry/hit_test.h"
#include "ui/session/session.h"
#include "ui/timeline/tools/relation_menu.h"

#include <QWidget>

namespace fermata::ui {

RelateGesture::RelateGesture(TimelineState& state, const Pointer& press)
    : state_(state), from_(objectAt(state.withoutPreview(), press.position)) {}

void RelateGesture::moveTo(const Pointer& pointer) {
    if (from_ == rootIndex)
        return;
    const Geometry geometry = state_.withoutPreview();
    const ObjectIndex to = objectAt(geometry, pointer.position);
    const QPointF origin{geometry.rectOf(from_).center().x(), geometry.axisOf(from_)};
    state_.preview = {.target = to,
                      .link = QLineF{origin, pointer.position},
                      .caption =
                          to == from_ ? "" : toQt("Relate to " + geometry.page()[to].label()),
                      .captionAt = pointer.position};
}

void RelateGesture::drop(const Pointer& pointer) {
    const Geometry geometry = state_.withoutPreview();
    const ObjectIndex to = objectAt(geometry, pointer.position);
    if (from_ == rootIndex || to == from_) {
        click();
        return;
    }
    offerRelations(state_.session, geometry.page()[from_].id, geometry.page()[to].id, state_.widget,
                   pointer.position.toPoint());
}

void RelateGesture::click() {
    state_.session.say({"To relate two objects, drag from one to the other."});
}

} // namespace fermata::ui
