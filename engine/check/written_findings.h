#pragma once

#include "engine/check/finding.h"
#include "model/page.h"
#include "model/timing/culprit.h"

#include <functional>

namespace fermata {

/// What can be seen on the page without performing it: rules broken as written, and cues with less
/// freedom than they seem to have. `mustStop` is asked before each cue.
std::vector<Finding> writtenFindings(const Page& page, const std::function<bool()>& mustStop);

/// The finding for a file whose hard constraints cannot hold.
Finding contradictionFinding(const Refusal& contradiction);

} // namespace fermata
