#pragma once

#include "ui/timeline/painters/easel.h"

namespace fermata::ui {

/// Draws the relations. On a dense page only those of the selection are drawn.
void paintRelations(const Easel& easel);

/// Draws a flag for each reaction, with a line to the edge that sets it off. The selected one also
/// points at the objects that it edits.
void paintReactions(const Easel& easel);

} // namespace fermata::ui
