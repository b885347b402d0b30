#pragma once

#include "ui/timeline/painters/paint_context.h"

namespace fermata::ui {

/// Draws the processes of a texture small, in its body, as far as `length` from its start.
void paintMiniatures(const PaintContext& context, ObjectIndex index, Millis length);

} // namespace fermata::ui
