#pragma once

#include "ui/timeline/painters/paint_context.h"

namespace fermata::ui {

/// Draws one object without its contents: a texture as a rectangle, an interval as an arrow, an
/// event as a circle, a control point as a dot, a constraint as a bracket. Rigid outlines are bold.
void paintObject(const PaintContext& context, ObjectIndex index);

} // namespace fermata::ui
