#pragma once

#include "engine/exchange/export/cue_sheet.h"
#include "ui/export/printable_page.h"

namespace fermata::ui {

/// A PDF on A4 sheets, turned sideways: the page cut into strips, and then the cue sheet.
Result<std::string> drawPdf(const PrintablePage& page, const CueSheet& cues,
                            const ProgressCallback& progress);

} // namespace fermata::ui
