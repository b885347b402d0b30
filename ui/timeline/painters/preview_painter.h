#pragma once

#include "ui/timeline/painters/paint_context.h"
#include "ui/timeline/state/timeline_state.h"

namespace fermata::ui {

/// Shades the dates that a held edge can reach. It goes over the boxes, but under the caption.
void paintReach(const PaintContext& context, const Preview& preview);

/// Draws a gesture's outline, link, target and caption.
void paintPreview(const PaintContext& context, const Preview& preview);

} // namespace fermata::ui
