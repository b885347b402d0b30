#pragma once

#include "engine/exchange/export/cue_sheet.h"
#include "ui/export/plate.h"

namespace fermata::ui {

/// A PDF on A4 sheets, turned sideways: the page cut into strips, and then the cue sheet.
Result<std::string> drawBooklet(const Plate& plate, const CueSheet& cues, const Headway& headway);

} // namespace fermata::ui
