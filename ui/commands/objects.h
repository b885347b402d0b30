#pragma once

#include "model/score.h"

namespace fermata::ui {

// Pure functions from a page to the edits that a command makes.

/// An object of that kind as the editor first makes it, with an unused id. Textures and
/// constraints are supple, an event waits for the pedal, and a constraint has a rule that holds.
Object newObject(const Page& page, Kind kind, Millis start, Millis duration);

/// Those of `ids` that are not inside another of them.
std::vector<ObjectIndex> outermost(const Page& page, const std::vector<std::string>& ids);

/// Puts objects that share a parent into a new texture. The first edit adds it.
Result<std::vector<Edit>> groupEdits(const Page& page, const std::vector<std::string>& ids);

} // namespace fermata::ui
