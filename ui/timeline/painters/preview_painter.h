#pragma once

#include "ui/timeline/canvas.h"
#include "ui/timeline/painters/easel.h"

namespace fermata::ui {

/// Shades the dates that a held edge can reach. It goes over the boxes, but under the caption.
void paintReach(const Easel& easel, const Preview& preview);

/// Draws a gesture's outline, link, target and caption.
void paintPreview(const Easel& easel, const Preview& preview);

} // namespace fermata::ui
