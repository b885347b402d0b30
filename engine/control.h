#pragma once

#include "model/edits/edit.h"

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
/// `/fermata/stop`: sends every open box's `on_end` and every owed note-off, and finishes.
Message stop();
/// `/fermata/speed X`, from 0.1 to 10.
Message speed(double factor);
/// `/fermata/edit "EDIT" ...`: changes the running piece, all or nothing. The trace answers with
/// one `change -` or `refused -` line.
Message edit(std::span<const Edit> edits);

enum class Command { Go, Fire, Pause, Resume, Stop, Speed, Edit };

/// Which of the above a message is, if any.
std::optional<Command> commandIn(const Message& message);

} // namespace fermata::control
