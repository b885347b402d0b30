#pragma once

#include "model/object.h"

#include <QString>

namespace fermata::ui {

class Form;
class ProcessSelection;
class ProcessView;
struct MiniatureFrame;

/// All that the editor knows about one type of process. Each function that takes a `Process` is
/// given only those of that type.
struct ProcessKind {
    /// As in "Add curve".
    const char* noun;
    /// A new one for that texture.
    Process (*make)(const Object& texture);
    /// Such as "Curve: cc 1 7".
    QString (*summarise)(const Process& process);
    /// Its editor in the Process panel.
    ProcessView* (*makeView)(ProcessSelection& selection);

    /// Its section of the inspector, if it has one.
    Form* (*makeSettings)(ProcessSelection& selection) = nullptr;
    /// Draws it in its texture's box. Without this, its summary is written there.
    void (*paintMiniature)(const MiniatureFrame& frame, const Process& process) = nullptr;
    /// How many pixels wide its miniature must be to be read in print. Without this, any width
    /// does.
    double (*legibleWidth)(const Process& process) = nullptr;
};

/// For `ProcessKind::makeView`.
template <class View>
ProcessView* newView(ProcessSelection& selection) {
    return new View{selection};
}

} // namespace fermata::ui
