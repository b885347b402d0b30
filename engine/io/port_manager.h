#pragma once

#include "engine/io/port_router.h"

#include <condition_variable>
#include <functional>
#include <map>
#include <memory>
#include <thread>

namespace fermata {

/// Owns the connections, and a thread that keeps looking for their devices. All functions are
/// for one thread, the owner's.
class PortManager {
public:
    explicit PortManager(PortListener listener);
    ~PortManager();

    /// Keeps the connections that are still listed and have not failed, and opens the others.
    /// `setRouter` must return only once the router before is out of use; connections are closed
    /// after that.
    void connect(const std::vector<Port>& inputs, const std::vector<Port>& outputs,
                 const std::function<void(PortRouter)>& setRouter);

    /// The inputs, then the outputs.
    std::vector<PortStatus> statuses() const;

    /// Sentences about devices that have come or gone, and messages dropped, since the last call.
    std::vector<std::string> news();

private:
    std::vector<PortConnection*> connections() const;
    void watch();

    const PortListener listener_;
    std::vector<std::unique_ptr<InputConnection>> inputs_;
    std::vector<std::unique_ptr<OutputConnection>> outputs_;
    /// What the owner was last told of each connection.
    std::map<const PortConnection*, std::string> told_;

    /// Held to change the connections, and by the watcher while it refreshes them.
    std::mutex mutex_;
    std::condition_variable closing_;
    bool isClosing_ = false;
    std::thread watcher_;
};

} // namespace fermata
