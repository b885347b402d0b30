#pragma once

#include "ui/inspector/sections.h"

namespace fermata::ui {

/// Adds the rows that make a box rigid or supple, and give it its range.
void addRangeFields(ObjectForm& form);

} // namespace fermata::ui
