#pragma once

#include "engine/io/osc/udp_socket.h"
#include "engine/io/system/platform.h"
#include "engine/processes/agents/standalone_program.h"

#include <deque>

namespace fermata::agents {

/// The patch, in Pure Data or Max, that gives a program its clock and its inputs and hears from it.
class AgentsHost {
public:
    /// Either port may be left out.
    static Result<std::unique_ptr<AgentsHost>> open(const std::optional<HostPort>& in,
                                                    const std::optional<HostPort>& out);

    /// Hands `standalone` what comes, and returns the time of the next `/fermata/tick`. Returns
    /// nothing at `/fermata/stop`, or once `mustStop`. It needs the port for input.
    std::optional<Time> awaitTick(StandaloneProgram& standalone,
                                  const std::function<bool()>& mustStop);

    /// Sends a unit's OSC messages, then `/fermata/note KEY VELOCITY AFTER LENGTH CHANNEL` for each
    /// note, and last `/fermata/unit N`.
    Result<void> announce(const Report& report) const;

private:
    std::optional<UdpSocket> in_;
    std::optional<UdpSocket> out_;
    Waiter waiter_;
    Time opened_ = clockNow();
    std::vector<char> buffer_ = std::vector<char>(UdpSocket::largestPacket);
    /// What is left of a bundle.
    std::deque<Message> unread_;
};

} // namespace fermata::agents
