#pragma once

#include "ui/timeline/painters/paint_context.h"
#include "ui/timeline/state/timeline_state.h"

namespace fermata::ui {

// The windows of cues, the ranges of supple boxes, and the times of a past take.

/// Under each cue, a bar from when it is armed to when it times out. The selected cue's window is
/// shaded down the whole page.
void paintWindows(const PaintContext& context, const TimelineState& state);
/// The same for a page that nobody is playing or editing.
void paintWrittenWindows(const PaintContext& context);

/// Under a supple box, a bar from its earliest end to its latest, with a handle at each.
void paintRange(const PaintContext& context, ObjectIndex index);

/// Outlines each object at the times that it had in a past performance.
void paintTake(const PaintContext& context, const Progress& take);

} // namespace fermata::ui
