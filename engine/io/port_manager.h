#pragma once

#include "engine/io/port_router.h"
#include "engine/io/system/device_watch.h"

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
    bool isSending() const;

    /// Sentences about devices that have come or gone, and messages dropped, since the last call.
    std::vector<std::string> news();

private:
    std::vector<PortConnection*> connections() const;
    void watch();
    /// Waits until it is time to search again. False if it is closing instead.
    bool awaitSearch();
    void raise(bool& flag);

    const PortListener listener_;
    std::vector<std::unique_ptr<InputConnection>> inputs_;
    std::vector<std::unique_ptr<OutputConnection>> outputs_;
    /// What the owner was last told of each connection.
    std::map<const PortConnection*, std::string> told_;

    /// Held to change the connections, and by the watcher while it refreshes them.
    std::mutex mutex_;

    /// Never held for long, since the threads of MIDI systems take it.
    std::mutex flagsMutex_;
    std::condition_variable raised_;
    bool isClosing_ = false;
    bool isAnnounced_ = false;

    DeviceWatch deviceWatch_;
    std::thread watcher_;
};

} // namespace fermata
