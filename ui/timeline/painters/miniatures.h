#pragma once

#include "ui/timeline/painters/easel.h"

namespace fermata::ui {

/// Draws the notes and curves of a texture in its body, as far as `length` from its start.
void paintMiniatures(const Easel& easel, ObjectIndex index, Millis length);

} // namespace fermata::ui
