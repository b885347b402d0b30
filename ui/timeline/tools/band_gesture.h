#pragma once

#include "ui/timeline/tools/gesture.h"

namespace fermata::ui {

/// Selects what a rubber band touches. A click puts the cursor there instead.
class BandGesture : public Gesture {
public:
    /// With `extends`, what is selected already stays so.
    BandGesture(TimelineState& state, const Pointer& press, bool extends);

    void moveTo(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;
    void click() override;

private:
    QRectF bandTo(const Pointer& pointer) const;

    TimelineState& state_;
    /// The first corner, on the page, so that it stays there if the view scrolls.
    Millis date_;
    double depth_;
    Qt::KeyboardModifiers modifiers_;
    bool extends_;
};

} // namespace fermata::ui
