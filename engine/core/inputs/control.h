#pragma once

#include "model/remote.h"

#include <span>

/// The inputs that steer a performance. They are ordinary messages, so they come alike from
/// buttons, from OSC and from takes.
namespace fermata::control {

/// `go`. A performance takes `/fermata/go` for the same.
Message go();
/// `/fermata/fire ID`: triggers that event if it is armed, whatever its place in the page order.
Message fire(std::string_view eventId);
/// `/fermata/pause`: stops the score's clock and releases its notes.
Message pause();
/// `/fermata/play`: goes on after a pause.
Message resume();
/// `/fermata/stop`: sends every open box's `on_end` and a note-off for every sounding note, and
/// finishes.
Message stop();
/// `/fermata/panic`: stops. A `Player` also silences its MIDI outputs, even if nothing is playing.
Message panic();
/// `/fermata/from MS`: ends what is open, and goes on from that date with its values recalled.
Message from(Millis date);
/// `/fermata/back`: the same, from the last cue that has passed, which then waits again.
Message back();
/// `/fermata/undo_go`: takes back the last cue that the performer gave, which is armed again.
Message undoGo();
/// `/fermata/speed X`, from 0.1 to 10.
Message speed(double factor);
/// `/fermata/edit "EDIT" ...`: changes the running piece, all or nothing. The trace answers with
/// one `change -` or `refused -` line.
Message edit(std::span<const Edit> edits);

/// One of the above. `command` must not be one that follows a fader.
Message messageOf(const RemoteCommand& command);

enum class Command { Go, Fire, Pause, Resume, Stop, Panic, From, Back, Speed, Edit, UndoGo };

/// Which of the above a message is, if any.
std::optional<Command> commandIn(const Message& message);

/// Whether a message is under `/fermata/` and yet no command, not even a button's release of one.
bool isUnknown(const Message& message);
/// Why such a message is ignored, with the nearest command if it is misspelt.
std::string whyUnknown(const Message& message);

/// The arguments of `speed`, `from` and `edit`, or why they are unfit.
Result<double> speedIn(const Message& message);
Result<Millis> dateIn(const Message& message);
/// Each edit is one string. A single edit may also come word by word, as Max and Pure Data send it.
Result<std::vector<Edit>> editsIn(const Message& message);

} // namespace fermata::control
