#pragma once

#include "engine/exchange/export/export.h"

namespace fermata::ui {

/// The engine's formats and the drawn ones (PDF, SVG and PNG), in the order they are offered in.
std::span<const ExportFormat> allExportFormats();

/// A drawn format needs fonts, and so a `QGuiApplication`. It needs no display.
bool isDrawn(const ExportFormat& format);

} // namespace fermata::ui
