#pragma once

#include "ui/export/printable_page.h"

/// The whole page in one picture, under its title. Each gives the bytes of a file.
namespace fermata::ui {

std::string drawSvg(const PrintablePage& page);
/// Two pixels to each of the editor's, or fewer if the image would be too large to open.
Result<std::string> drawPng(const PrintablePage& page);

} // namespace fermata::ui
