#pragma once

#include <filesystem>

class QWidget;

namespace fermata::ui {

class Session;

/// Makes another program's file the session's score, and lists what was not carried over. For a
/// MIDI file it first asks where to wait for the performer. A failure changes nothing.
void importInto(Session& session, const std::filesystem::path& path, QWidget& window);

} // namespace fermata::ui
