#pragma once

#include "engine/core/changes/change_scheduler.h"

namespace fermata {

/// Undo GO: goes on as if the last cue that the performer gave had not been given. What it started
/// ends, what it ended takes up where it would be now, and the values that either set go back.
/// Everything else plays on. Call it after `Sequencer::catchUp`; `Sequencer::proceed` then arms
/// the cue again. If it fails, with the reason, nothing has been sent.
Result<void> takeBackLastCue(InstantStepper& stepper, ChangeScheduler& changes);

} // namespace fermata
