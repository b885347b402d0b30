#pragma once

#include "ui/timeline/painters/paint_context.h"

namespace fermata::ui {

/// Draws the relations. On a dense page only those of the selection are drawn.
void paintRelations(const PaintContext& context);

/// Draws a flag for each reaction, with a line to the edge that sets it off. The selected one also
/// points at the objects that it edits.
void paintReactions(const PaintContext& context);

} // namespace fermata::ui
