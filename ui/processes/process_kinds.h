#pragma once

#include "ui/processes/common/process_kind.h"

#include <span>

namespace fermata::ui {

/// One for each alternative of `Process`, in the same order. To add one, give it a folder beside
/// the others and a line in process_kinds.cpp.
std::span<const ProcessKind> processKinds();
const ProcessKind& kindOf(const Process& process);

/// Such as "Curve: cc 1 7".
QString summaryOf(const Process& process);

} // namespace fermata::ui
