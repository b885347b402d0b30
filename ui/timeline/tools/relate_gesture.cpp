#include "ui/timeline/tools/relate_gesture.h"

#include "ui/session/session.h"
#include "ui/text.h"
#include "ui/timeline/hit_test.h"
#include "ui/timeline/relation_menu.h"

#include <QWidget>

namespace fermata::ui {

RelateGesture::RelateGesture(Canvas& canvas, const Pointer& press)
    : canvas_(canvas), from_(objectAt(canvas.settled(), press.position)) {}

void RelateGesture::moveTo(const Pointer& pointer) {
    if (from_ == rootIndex)
        return;
    const Geometry geometry = canvas_.settled();
    const ObjectIndex to = objectAt(geometry, pointer.position);
    const QPointF origin{geometry.rectOf(from_).center().x(), geometry.axisOf(from_)};
    canvas_.preview = {.target = to,
                       .link = QLineF{origin, pointer.position},
                       .caption =
                           to == from_ ? "" : toQt("Relate to " + geometry.page()[to].label()),
                       .captionAt = pointer.position};
}

void RelateGesture::drop(const Pointer& pointer) {
    const Geometry geometry = canvas_.settled();
    const ObjectIndex to = objectAt(geometry, pointer.position);
    if (from_ == rootIndex || to == from_) {
        click();
        return;
    }
    offerRelations(canvas_.session, geometry.page()[from_].id, geometry.page()[to].id,
                   canvas_.widget, pointer.position.toPoint());
}

void RelateGesture::click() {
    canvas_.session.say({"To relate two objects, drag from one to the other."});
}

} // namespace fermata::ui
