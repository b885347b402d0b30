#pragma once

#include "model/edits/drag.h"
#include "ui/timeline/tools/gesture.h"

namespace fermata::ui {

/// What moving and resizing share: an object held by one grip, with the rest of the page following
/// in the preview.
class HeldObject {
public:
    HeldObject(Canvas& canvas, ObjectIndex index, Grip grip, const Pointer& press);

    /// As it was before the gesture.
    const Object& object() const { return canvas_.settled().page()[index_]; }
    ObjectIndex index() const { return index_; }

    /// Whether it can be dragged. If not, the session has said why.
    bool canMove();
    /// Where the pointer asks the grip to be, after snapping.
    Millis dateFor(const Pointer& pointer) const;
    /// Previews the page with the grip as near to the pointer as it can go. Returns the edits that
    /// make that page: none if nothing has moved.
    std::vector<Edit> pullTo(const Pointer& pointer);

private:
    Millis heldDate() const;
    tl::expected<Drag, Refusal> begin() const;

    Canvas& canvas_;
    ObjectIndex index_;
    Grip grip_;
    /// From the held edge to the pointer.
    Millis offset_;
    std::optional<tl::expected<Drag, Refusal>> drag_;
};

} // namespace fermata::ui
