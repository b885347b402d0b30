#pragma once

#include "model/score.h"

namespace fermata::ui {

/// An object of that kind as the editor first makes it, with an unused id. Textures and
/// constraints are supple, an event waits for the pedal, and a constraint has a rule that holds.
Object newObject(const Page& page, Kind kind, Millis start, Millis duration);

} // namespace fermata::ui
