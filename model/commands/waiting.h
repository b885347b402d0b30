#pragma once

#include "model/commands/outcome.h"

/// The commands that make a score wait for its performer. Each leaves its cues real freedom: the
/// rigid boxes that would have timed them out become supple. A maximum that the composer has
/// written stays, unless it leaves no time to wait at all.
namespace fermata {

/// The trigger of a new cue: that of the page's latest cue, or else the sustain pedal.
Trigger usualTrigger(const Page& page);

/// Ties a new cue to one edge of an object. An automatic event becomes the cue itself.
CommandOutcome waitForPerformer(const Score& score, Point edge);

/// Puts a cue at `date` that all later objects wait for, and that holds the boxes in progress.
CommandOutcome holdEverything(const Score& score, Millis date);

/// Chains boxes of one parent in the order of their dates. Each starts on a cue, which ends the one
/// before.
CommandOutcome makeCueList(const Score& score, std::span<const std::string> boxes);

} // namespace fermata
