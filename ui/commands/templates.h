#pragma once

#include "model/score.h"

namespace fermata::ui {

/// The boxes that `mkbox` can copy, as indices into `score.templates`.
std::vector<ObjectIndex> templatesOf(const Score& score);

/// `score` with a copy of a texture, its contents and their relations as its last template.
Result<Score> withTemplateFrom(Score score, ObjectIndex box);

/// Fails if a reaction still makes a box from it.
Result<Score> withoutTemplate(Score score, const std::string& id);

/// The edits that put a copy of a template, called `newId`, on the page at `date`.
std::vector<Edit> placeTemplate(const Object& original, const std::string& newId, Millis date);

} // namespace fermata::ui
