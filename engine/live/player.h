#pragma once

#include "engine/performance.h"

#include <variant>

namespace fermata {

enum class Direction { In, Out };

/// How one port is doing.
struct PortStatus {
    enum class State {
        Open,
        /// A MIDI device, or the whole MIDI system, is not there. It is looked for again and again.
        Absent,
        /// An OSC port is taken, or its address is wrong.
        Failed,
    };

    Port port;
    Direction direction = Direction::In;
    State state = State::Absent;
    /// A sentence that names the port: what it is connected to, or why it is not.
    std::string description;
    /// Messages through it so far, for an activity light.
    std::uint64_t messages = 0;
};

/// An input that arrived, from a port or from `Player::submit`.
struct Heard {
    Message message;
    /// Its time in the running performance, if there is one. These inputs are the take.
    std::optional<Time> time;
};

/// Trouble outside the music, in words: a malformed packet, a lost device, a full queue.
struct Notice {
    std::string text;
};

/// A `Status` follows the lines of each burst of work. The last of a performance is `finished`.
using Report = std::variant<TraceLine, Heard, Notice, Status>;

/// Performs scores live. It owns the ports and the timing thread, which never waits for the caller.
/// All functions are for one thread, the owner's.
class Player {
public:
    Player();
    /// Stops the performance first, so that nothing is left sounding.
    ~Player();

    Player(const Player&) = delete;
    Player& operator=(const Player&) = delete;

    /// Closes the ports that are no longer listed and opens the others; calling it again retries
    /// those that failed. `ports` tells the outcome as soon as this returns. Nothing is sent.
    void connect(const std::vector<Port>& inputs, const std::vector<Port>& outputs);
    std::vector<PortStatus> ports() const;

    /// Starts `performance` now, after stopping the one that is running, if any.
    void play(Performance performance);
    /// Gives the running performance an input, such as those of `control`, at the present time.
    void submit(Message input);
    /// Sends one message to its output at once, outside any performance.
    void sendNow(Message message);

    /// The time since the latest Play.
    Time elapsed() const;

    /// What has happened since the last call, in order. Waits up to `patience` if nothing has.
    std::vector<Report> poll(Millis patience = {});

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace fermata
