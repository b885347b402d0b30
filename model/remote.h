#pragma once

#include "model/edits/edit.h"

namespace fermata {

/// Something that remote control can ask for.
struct RemoteCommand {
    enum class Verb { Play, Pause, Stop, Go, Back, Panic, Speed, From, Edit, UndoGo };

    Verb verb = Verb::Go;
    /// For `speed X`. A `speed` without one follows a fader.
    std::optional<double> speed;
    /// For `from MS`.
    Millis date{};
    /// For `edit EDIT`.
    std::optional<Edit> edit;

    bool followsFader() const { return verb == Verb::Speed && !speed; }
    bool operator==(const RemoteCommand&) const = default;
};

/// The word for each verb, in the order of `RemoteCommand::Verb`.
inline constexpr std::array<std::string_view, 10> remoteVerbs{
    "play", "pause", "stop", "go", "back", "panic", "speed", "from", "edit", "undo_go"};

/// Reads `back`, `speed 0.5`, `from 12000`, `edit remove coda` and so on.
Result<RemoteCommand> parseRemoteCommand(std::string_view text);
std::string formatRemoteCommand(const RemoteCommand& command);

/// A key, pedal or fader that gives a command. It is then heard by no cue and no signal.
struct RemoteMapping {
    Trigger trigger;
    RemoteCommand command;
    Extras extras;

    Result<void> validate() const;
    bool operator==(const RemoteMapping&) const = default;
};

} // namespace fermata
