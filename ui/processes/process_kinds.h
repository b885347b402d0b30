#pragma once

#include "model/object.h"

#include <QString>

#include <span>

namespace fermata::ui {

class Form;
class ProcessSlot;
class ProcessView;

/// What the editor knows about one type of process.
struct ProcessKind {
    /// As in "Add curve".
    const char* noun;
    /// A new one for that texture.
    Process (*make)(const Object& texture);
    ProcessView* (*makeView)(ProcessSlot& slot);
    /// Its section of the inspector, if it has one.
    Form* (*makeSettings)(ProcessSlot& slot) = nullptr;
};

/// One for each alternative of `Process`, in the same order.
std::span<const ProcessKind> processKinds();

/// Such as "Curve: cc 1 7".
QString summaryOf(const Process& process);

} // namespace fermata::ui
