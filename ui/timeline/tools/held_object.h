#pragma once

#include "model/edits/drag.h"
#include "ui/timeline/tools/gesture.h"

namespace fermata::ui {

/// What moving and resizing share: an object held by one grip, with the rest of the page following
/// in the preview.
class HeldObject {
public:
    HeldObject(TimelineState& state, ObjectIndex index, Grip grip, const Pointer& press);

    /// As it was on the screen before the gesture.
    const Object& object() const { return state_.withoutPreview().page()[index_]; }
    ObjectIndex index() const { return index_; }

    /// Whether it can be dragged. If not, the session has said why.
    bool canMove();
    /// The written date at which the pointer asks the grip to be, after snapping.
    Millis dateFor(const Pointer& pointer) const;
    /// Previews the page with the grip as near to the pointer as it can go. Returns the edits that
    /// make that page: none if nothing has moved.
    /// If the grip is an edge or an instant and has reached another edge, they tie the two.
    std::vector<Edit> pullTo(const Pointer& pointer);
    /// The edge of another object that the pointer offers to tie the grip to.
    std::optional<Point> tieAt(const Pointer& pointer) const;

private:
    Point heldPoint() const;
    Millis screenDateFor(const Pointer& pointer) const;
    void offerTie(Point other, const Score& pulled, std::vector<Edit>& edits);
    Millis heldDate() const;
    tl::expected<Drag, Refusal> begin() const;

    TimelineState& state_;
    ObjectIndex index_;
    Grip grip_;
    /// From the held edge to the pointer.
    Millis offset_;
    std::optional<tl::expected<Drag, Refusal>> drag_;
};

/// The lines of a caption that name what stops a drag.
QString stoppedBy(std::span<const Culprit> obstacles);

} // namespace fermata::ui
