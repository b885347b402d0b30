#pragma once

#include "ui/timeline/hit_test.h"

#include <QString>

namespace fermata::ui {

class Session;

/// What is under the pointer, in a few lines of plain text; empty for the bare page.
QString describe(const Session& session, const Hit& hit);

} // namespace fermata::ui
