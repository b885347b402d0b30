#pragma once

#include "ui/processes/common/process_kind.h"

namespace fermata::ui {

ProcessKind improviserKind();

} // namespace fermata::ui
