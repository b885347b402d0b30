#pragma once

#include "model/score.h"

namespace fermata {

/// The ids that an edit names, whether of objects that must exist or of one that it makes.
std::vector<std::string*> idsIn(Edit& edit);

/// The object that an `add` or a `set` writes out, or else null.
const Object* objectIn(const Edit& edit);
Object* objectIn(Edit& edit);

/// Whether an edit may bring in a trigger, a rule or anything else that an object can have.
bool bringsContent(const Edit& edit);

/// The id of the copy of `original`, an object inside a template, in the box `box`.
std::string copiedId(std::string_view box, std::string_view original);

/// The ids of the objects that an edit would make.
std::vector<std::string> idsMadeBy(const Edit& edit, const Page& templates);

/// Changes an id in the score's versions, reactions, properties, processes and remote control.
void renameMentions(Score& score, const std::string& id, const std::string& newId);

} // namespace fermata
