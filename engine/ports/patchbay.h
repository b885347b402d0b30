#pragma once

#include "engine/ports/wiring.h"

#include <condition_variable>
#include <functional>
#include <map>
#include <thread>

namespace fermata {

/// Owns the links, and a thread that keeps looking for their MIDI devices. All functions are for
/// one thread, the owner's.
class Patchbay {
public:
    /// `wake` is called, on any thread, when MIDI input waits.
    explicit Patchbay(std::function<void()> wake);
    ~Patchbay();

    /// Keeps the links that are still listed and have not failed, and opens the others. `rewire`
    /// must return only once the wiring before is out of use; links are closed after that.
    void connect(const std::vector<Port>& inputs, const std::vector<Port>& outputs,
                 const std::function<void(Wiring)>& rewire);

    /// The inputs, then the outputs.
    std::vector<PortStatus> statuses() const;

    /// Sentences about devices that have come or gone, and messages dropped, since the last call.
    std::vector<std::string> news();

private:
    std::vector<Link*> links() const;
    void watch();

    std::function<void()> wake_;
    std::vector<std::unique_ptr<InputLink>> inputs_;
    std::vector<std::unique_ptr<OutputLink>> outputs_;
    /// What the owner was last told of each link.
    std::map<const Link*, std::string> told_;

    /// Held to change the links, and by the watcher while it refreshes them.
    std::mutex mutex_;
    std::condition_variable closing_;
    bool isClosing_ = false;
    std::thread watcher_;
};

} // namespace fermata
