#pragma once

#include "engine/exchange/import/ossia/scenario.h"

namespace fermata::ossia {

/// Empties the syncs, and removes the intervals, that neither the start of the scenario nor a
/// trigger that starts on play leads to. Composers keep sketches so. Gives their names.
std::vector<std::string> removeWhatNeverPlays(Scenario& scenario);

} // namespace fermata::ossia
