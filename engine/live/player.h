#pragma once

#include "engine/io/connection/port_status.h"
#include "engine/io/system/service_status.h"
#include "engine/live/reports/report.h"
#include "engine/performance.h"

namespace fermata {

class RemoteMap;

/// Performs scores live. It owns the ports and the timing thread, which never waits for the caller.
/// All functions are for one thread, the owner's.
///
/// An exception on any of its threads ends the notes and the performance. `poll` then gives a
/// `Notice` of it, and a last `Status` with a `failure`. The player can play again.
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
    /// Whether the timing thread has real-time priority, and from whom or why not. It is `Pending`
    /// for a moment after the player is made.
    ServiceStatus priority() const;
    /// Whether the preview synthesizer sounds, and through what or why not. It is `Off` if it has
    /// been turned off, or no output uses it.
    ServiceStatus preview() const;
    /// Whether MIDI is still going out to a slow device. Closing waits only five seconds for it.
    bool isSending() const;
    /// From now on, the inputs that `score.remote` lists give their commands, playing or not.
    void mapRemote(const Score& score);
    /// The same with a map that the owner has made. It is not part of the released interface.
    void remap(RemoteMap map);

    /// Starts `performance` now, after stopping the one that is running, if any. One that has
    /// `reached` a later time already goes on from there.
    void play(Performance performance, Time reached = {});
    /// Gives the running performance an input, such as those of `control`, at the present time.
    /// `control::panic` also works with none running.
    void submit(Message input);
    /// Sends one message to its output at once, outside any performance.
    void sendNow(Message message);

    /// The time since the latest Play.
    Time elapsed() const;

    /// What has happened since the last call, in order. Waits up to `timeout` if nothing has.
    std::vector<Report> poll(Millis timeout = {});

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace fermata
