#pragma once

#include "model/score.h"

namespace fermata::ui {

/// An object of that kind as the editor first makes it, with an unused id. Textures and
/// constraints are supple, an event waits for the pedal, and a constraint has a rule that holds.
Object newObject(const Page& page, Kind kind, Millis start, Millis duration);

/// The edits that put such an object into `parent`. A constraint is tied to the last texture under
/// it, so that its rule does not run out while the piece waits for the performer.
std::vector<Edit> additionOf(const Page& page, const Object& object, ObjectIndex parent);

/// The id that `object` should have once it is called `name`. While its id is still the one that
/// the editor made up, that is the name in small letters, which traces and refusals then show.
std::string idForName(const Page& page, const Object& object, const std::string& name);

} // namespace fermata::ui
