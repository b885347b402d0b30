#pragma once

#include "engine/exchange/export/rendition.h"

#include <array>

namespace fermata::ui {

struct ExportFormat {
    enum class Type { Midi, Wave, Pdf, Svg, Png, Csv, Dot, Pnml };

    Type type = Type::Midi;
    std::string_view extension;
    std::string_view description;

    /// Whether it takes fonts, and so a `QGuiApplication`. It takes no display.
    bool isDrawn() const { return type == Type::Pdf || type == Type::Svg || type == Type::Png; }
    bool isHeard() const { return type == Type::Midi || type == Type::Wave; }
};

inline constexpr std::array<ExportFormat, 8> exportFormats{{
    {ExportFormat::Type::Midi, "mid", "Standard MIDI file"},
    {ExportFormat::Type::Wave, "wav", "Sound, from the preview synthesizer"},
    {ExportFormat::Type::Pdf, "pdf", "Pages to print, with the cue sheet"},
    {ExportFormat::Type::Svg, "svg", "The page as a drawing"},
    {ExportFormat::Type::Png, "png", "The page as an image"},
    {ExportFormat::Type::Csv, "csv", "The cue sheet, for a spreadsheet"},
    {ExportFormat::Type::Dot, "dot", "The Petri net, for Graphviz"},
    {ExportFormat::Type::Pnml, "pnml", "The Petri net, for net tools"},
}};

/// By the extension of a file's name. An error lists those that there are.
Result<ExportFormat> exportFormatOf(const std::filesystem::path& path);

struct ExportJob {
    Score score;
    /// The performance to export. Without one it is the score as written.
    std::optional<Take> take;
    std::optional<Time> until;
    /// Empty for the usual one.
    std::filesystem::path soundFont;
    std::filesystem::path output;
};

/// Writes the whole file or leaves the old one, and returns its warnings. Any thread.
Result<std::vector<std::string>> exportScore(const ExportJob& job, const Headway& headway);

} // namespace fermata::ui
