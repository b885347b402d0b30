#pragma once

#include "engine/core/running/process_factory.h"

namespace fermata {

/// Plays every type of `Process`.
const ProcessFactory& allProcessKinds();

} // namespace fermata
