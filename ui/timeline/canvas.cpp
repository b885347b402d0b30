#include "ui/timeline/canvas.h"

#include "ui/session/session.h"
#include "ui/timeline/hit_test.h"

namespace fermata::ui {

Canvas::Canvas(Session& session, QWidget& widget)
    : session(session), widget(widget), score_(session.shown().snapshot()),
      layout_(*score_, lanes_) {}

void Canvas::refresh() {
    preview = {};
    score_ = session.shown().snapshot();
    layout_ = PageLayout{*score_, lanes_};
}

void Canvas::reset() {
    lanes_ = {};
    refresh();
}

Geometry Canvas::settled() const {
    return {*score_, layout_, view};
}

Geometry Canvas::shown() const {
    return {preview.score ? *preview.score : *score_, preview.layout ? *preview.layout : layout_,
            view};
}

Millis Canvas::snap(Millis date, Qt::KeyboardModifiers modifiers,
                    std::optional<ObjectIndex> except) const {
    if (modifiers.testFlag(Qt::AltModifier))
        return date;
    const Millis step = view.roundStep(4);
    return edgeNear(settled(), date, except).value_or((date + step / 2) / step * step);
}

} // namespace fermata::ui
