#pragma once

#include "model/score.h"

#include <filesystem>

namespace fermata {

/// Where a MIDI file is cut into sections, each of which waits for a cue.
struct Split {
    enum class At { Nowhere, Markers, Bars };

    At at = At::Nowhere;
    /// How many bars make a section.
    int bars = 1;
    /// What the cues listen for: the sustain pedal, unless it is changed.
    Trigger trigger{{.type = MessageType::Controller, .arguments = {Wildcard{}, 64}}};
};

/// A score that was made from another program's file.
struct Imported {
    Score score;
    /// A sentence for each thing that was left out, or that will not behave as it did.
    std::vector<std::string> losses;
};

enum class ForeignFormat { Midi, Ossia };

/// What the extension of a file's name says that it is.
std::optional<ForeignFormat> foreignFormatOf(const std::filesystem::path& path);

/// Each gives a score that saves and opens again, or an error that names the place and the cause.
Result<Imported> importMidi(std::string_view bytes, const Split& split = {});
Result<Imported> importOssia(std::string_view bytes);

/// Either, by the file's extension. An error starts with its name.
Result<Imported> importFile(const std::filesystem::path& path, const Split& split = {});

} // namespace fermata
