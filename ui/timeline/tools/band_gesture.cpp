#include "ui/timeline/tools/band_gesture.h"

#include "ui/geometry/hit_test.h"
#include "ui/session/session.h"

namespace fermata::ui {

BandGesture::BandGesture(TimelineState& state, const Pointer& press, bool extends)
    : state_(state), date_(state.view.dateAt(press.position.x())),
      depth_(press.position.y() + state.view.top), modifiers_(press.modifiers), extends_(extends) {}

void BandGesture::moveTo(const Pointer& pointer) {
    state_.preview.outline = bandTo(pointer);
}

void BandGesture::drop(const Pointer& pointer) {
    Selection& selection = state_.session.selection();
    const Geometry geometry = state_.withoutPreview();
    std::vector<std::string> ids = extends_ ? selection.ids() : std::vector<std::string>{};
    for (const ObjectIndex index : objectsIn(geometry, bandTo(pointer)))
        if (!extends_ || !selection.contains(geometry.page()[index].id))
            ids.push_back(geometry.page()[index].id);
    selection.select(std::move(ids));
}

void BandGesture::click() {
    if (extends_)
        return;
    state_.session.selection().clear();
    state_.session.setCursor(state_.snap(date_, modifiers_) - state_.lag());
}

QRectF BandGesture::bandTo(const Pointer& pointer) const {
    const QPointF corner{state_.view.x(date_), depth_ - state_.view.top};
    return QRectF{corner, pointer.position}.normalized().adjusted(-0.5, -0.5, 0.5, 0.5);
}

} // namespace fermata::ui
