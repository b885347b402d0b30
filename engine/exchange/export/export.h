#pragma once

#include "engine/exchange/export/export_format.h"

#include <span>

namespace fermata {

/// The formats that draw nothing, and so need no Qt: MIDI, WAV, CSV, DOT and PNML.
std::span<const ExportFormat> undrawnFormats();

/// The one of `formats` that the extension of `path` chooses. An error lists them all.
Result<ExportFormat> exportFormatOf(const std::filesystem::path& path,
                                    std::span<const ExportFormat> formats = undrawnFormats());

/// Writes the whole file or leaves the old one, and returns its warnings. Any thread may call it.
Result<std::vector<std::string>> exportScore(const ExportJob& job, const ExportFormat& format,
                                             const ProgressCallback& progress);

} // namespace fermata
