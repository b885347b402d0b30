#pragma once

#include "ui/geometry/hit_test.h"

#include <QString>

namespace fermata::ui {

class Session;

/// What is under the pointer, in a few lines of plain text; empty for the bare page.
QString describeHit(const Session& session, const Hit& hit);

/// When a cue of the shown page can be given, and what limits it.
std::string describeWindow(const Session& session, const Object& cue);

} // namespace fermata::ui
