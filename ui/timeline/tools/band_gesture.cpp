#include "ui/timeline/tools/band_gesture.h"

#include "ui/session/session.h"
#include "ui/timeline/hit_test.h"

namespace fermata::ui {

BandGesture::BandGesture(Canvas& canvas, const Pointer& press, bool extends)
    : canvas_(canvas), date_(canvas.view.dateAt(press.position.x())),
      depth_(press.position.y() + canvas.view.top), modifiers_(press.modifiers), extends_(extends) {
}

void BandGesture::moveTo(const Pointer& pointer) {
    canvas_.preview.outline = bandTo(pointer);
}

void BandGesture::drop(const Pointer& pointer) {
    Selection& selection = canvas_.session.selection();
    const Geometry geometry = canvas_.settled();
    std::vector<std::string> ids = extends_ ? selection.ids() : std::vector<std::string>{};
    for (const ObjectIndex index : objectsIn(geometry, bandTo(pointer)))
        if (!extends_ || !selection.contains(geometry.page()[index].id))
            ids.push_back(geometry.page()[index].id);
    selection.select(std::move(ids));
}

void BandGesture::click() {
    if (extends_)
        return;
    canvas_.session.selection().clear();
    canvas_.session.setCursor(canvas_.snap(date_, modifiers_) - canvas_.lag());
}

QRectF BandGesture::bandTo(const Pointer& pointer) const {
    const QPointF corner{canvas_.view.x(date_), depth_ - canvas_.view.top};
    return QRectF{corner, pointer.position}.normalized().adjusted(-0.5, -0.5, 0.5, 0.5);
}

} // namespace fermata::ui
