#pragma once

#include "ui/timeline/canvas.h"
#include "ui/timeline/painters/easel.h"

namespace fermata::ui {

// How far the piece may stray from its written dates, and how far it did.

/// Under each cue, a bar from when it is armed to when it times out. The selected cue's window is
/// shaded down the whole page.
void paintWindows(const Easel& easel, const Canvas& canvas);
/// The same for a page that nobody is playing or editing.
void paintWrittenWindows(const Easel& easel);

/// Under a supple box, a bar from its earliest end to its latest, with a handle at each.
void paintRange(const Easel& easel, ObjectIndex index);

/// Outlines each object at the times that it had in a past performance.
void paintTake(const Easel& easel, const Progress& take);

} // namespace fermata::ui
