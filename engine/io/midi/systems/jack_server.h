#pragma once

#include "engine/io/connection/port_status.h"

#include <atomic>
#include <memory>

namespace fermata {

/// A JACK server: whether it still runs, and what ports it has. Any thread may use it.
///
/// When a server has died, the JACK library frees all of a process's clients as soon as another is
/// opened. So every client keeps a share of this object, and `reach` opens nothing until the last
/// share of a dead server has been given up.
class JackServer {
public:
    /// The running server, or null. It never starts one, and prints nothing.
    static std::shared_ptr<JackServer> reach();

    JackServer(const JackServer&) = delete;
    JackServer& operator=(const JackServer&) = delete;
    ~JackServer();

    bool isRunning() const { return running_; }
    /// The ports that could serve as Fermata's input or output.
    std::vector<std::string> devices(Direction direction) const;
    /// Waits until the cycle under way and the next have passed, for at most a second.
    void awaitWholeCycle() const;

private:
    struct Client;
    explicit JackServer(std::unique_ptr<Client> client);
    /// Counts the server's periods, and may wrap around.
    std::uint32_t cycle() const;

    std::atomic<bool> running_ = true;
    std::unique_ptr<Client> client_;
};

} // namespace fermata
