#pragma once

#include "ui/processes/common/process_kind.h"

namespace fermata::ui {

ProcessKind notesKind();

} // namespace fermata::ui
