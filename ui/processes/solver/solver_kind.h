#pragma once

#include "ui/processes/common/process_kind.h"

namespace fermata::ui {

ProcessKind solverKind();

} // namespace fermata::ui
