#pragma once

#include "ui/export/plate.h"

/// The whole page in one picture, under its title. Each gives the bytes of a file.
namespace fermata::ui {

std::string drawSvg(const Plate& plate);
/// Two pixels to each of the editor's, or fewer if the image would be too large to open.
Result<std::string> drawPng(const Plate& plate);

} // namespace fermata::ui
