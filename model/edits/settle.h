#pragma once

#include "model/edits/past.h"
#include "model/page.h"
#include "model/timing/culprit.h"
#include "model/timing/hard_constraints.h"

namespace fermata {

/// A point, and the date that it should come as near to as it can.
struct Wish {
    Point point = origin;
    Millis date{};
    /// If set, `date` counts from where the point's partner has gone.
    bool fromPartner = false;
};

/// What an edit wants of the dates.
struct Intent {
    /// Granted first, in order.
    std::vector<Wish> wishes;
    /// The edited object.
    ObjectIndex subject = rootIndex;
    /// Points written before this date stay, if they can.
    Millis editedDate{};
    /// Whether the subject moves as a whole. If so, it keeps its length and its contents before any
    /// other box does. If not, its contents stay where they are.
    bool carriesContents = false;
};

/// The hard constraints of `page` and, during a performance, those of its past.
HardConstraints editingConstraints(const Page& page, const Past* past);

/// The same, with the rigid length of `resized` lifted, for asking how long or short it could be.
HardConstraints resizingConstraints(const Page& page, const Past* past, ObjectIndex resized);

/// Gives `page` dates that satisfy its hard constraints, or leaves it alone and says why none can.
///
/// In order of priority: the wishes are granted; points written before the edited one stay; the
/// subject and then the other textures keep their lengths and carry their contents; the rest moves
/// least. Within each step, outer boxes come first, and then left before right.
tl::expected<void, Refusal> settle(Page& page, const Intent& intent, const Past* past);

} // namespace fermata
