#include "engine/io/port_manager.h"

#include "engine/io/port_kinds.h"
#include "engine/io/system/failure.h"
#include "model/text/names.h"

#include <algorithm>
#include <set>
#include <utility>

namespace fermata {
namespace {

constexpr Millis searchInterval{400};
/// After an announcement, for the other ports of the same device to follow.
constexpr Millis settlingTime{5};

template <class Kind>
using Connections = std::vector<std::unique_ptr<Kind>>;

/// For each port, its working connection, taken out of `old`, or else null.
template <class Kind>
Connections<Kind> reuse(Connections<Kind>& old, const std::vector<Port>& ports) {
    Connections<Kind> kept;
    for (const Port& port : ports) {
        const auto found = std::ranges::find_if(old, [&](const auto& connection) {
            return connection && connection->port() == port &&
                   connection->status().state != PortStatus::State::Failed;
        });
        kept.push_back(found == old.end() ? nullptr : std::move(*found));
    }
    return kept;
}

template <class Kind>
std::vector<Kind*> present(const Connections<Kind>& connections) {
    std::vector<Kind*> pointers;
    for (const auto& connection : connections)
        if (connection)
            pointers.push_back(connection.get());
    return pointers;
}

} // namespace

PortManager::PortManager(PortListener listener)
    : listener_(std::move(listener)), deviceWatch_([this] { raise(isAnnounced_); }),
      watcher_([this] { watch(); }) {}

PortManager::~PortManager() {
    raise(isClosing_);
    watcher_.join();
}

void PortManager::raise(bool& flag) {
    const std::scoped_lock lock{flagsMutex_};
    flag = true;
    raised_.notify_one();
}

bool PortManager::awaitSearch() {
    std::unique_lock lock{flagsMutex_};
    if (raised_.wait_for(lock, searchInterval, [this] { return isClosing_ || isAnnounced_; }))
        raised_.wait_for(lock, settlingTime, [this] { return isClosing_; });
    isAnnounced_ = false;
    return !isClosing_;
}

void PortManager::connect(const std::vector<Port>& inputs, const std::vector<Port>& outputs,
                          const std::function<void(PortRouter)>& setRouter) {
    const std::scoped_lock lock{mutex_};
    listener_.claims->setPorts(inputs, outputs);

    // New outputs open before the old ones close, so that no message falls between them.
    Connections<OutputConnection> newOutputs = reuse(outputs_, outputs);
    for (std::size_t i = 0; i < outputs.size(); ++i)
        if (!newOutputs[i])
            newOutputs[i] = kindOf(outputs[i]).openOutput(outputs[i], listener_);
    Connections<InputConnection> newInputs = reuse(inputs_, inputs);
    setRouter({present(newInputs), present(newOutputs)});
    outputs_ = std::move(newOutputs);
    inputs_ = std::move(newInputs);

    // New inputs open after, since they may need the same port numbers.
    for (std::size_t i = 0; i < inputs.size(); ++i)
        if (const Port& port = inputs[i]; !inputs_[i])
            inputs_[i] = kindOf(port).openInput(port, listener_);
    setRouter({present(inputs_), present(outputs_)});

    // The owner looks at the states now, but takes an open port for a good one.
    told_.clear();
    for (const PortConnection* connection : connections())
        if (PortStatus status = connection->status(); !status.isAmbiguous)
            told_.emplace(connection, std::move(status.description));
}

std::vector<PortStatus> PortManager::statuses() const {
    std::vector<PortStatus> all;
    for (const PortConnection* connection : connections())
        all.push_back(connection->status());
    return all;
}

bool PortManager::isSending() const {
    return std::ranges::any_of(outputs_, [](const auto& output) { return output->isSending(); });
}

std::vector<std::string> PortManager::news() {
    std::vector<std::string> sentences;
    for (PortConnection* connection : connections()) {
        const std::string description = connection->status().description;
        if (std::exchange(told_[connection], description) != description)
            sentences.push_back(description);
        std::ranges::move(connection->takeNotices(), std::back_inserter(sentences));
        if (const std::uint64_t dropped = connection->takeDropped())
            sentences.push_back(connection->title() + " dropped " +
                                countInWords(dropped, "message") + " that it had no room for");
    }
    return sentences;
}

std::vector<PortConnection*> PortManager::connections() const {
    std::vector<PortConnection*> all;
    all.reserve(inputs_.size() + outputs_.size());
    for (const auto& connection : inputs_)
        all.push_back(connection.get());
    for (const auto& connection : outputs_)
        all.push_back(connection.get());
    return all;
}

void PortManager::watch() {
    // Or a failure that comes at every search would stop every performance.
    std::set<std::string> reported;
    while (awaitSearch()) {
        const std::scoped_lock lock{mutex_};
        for (PortConnection* connection : connections())
            if (const auto failure = failureOf([&] { connection->refresh(); }))
                if (const std::string text = connection->title() + ": " + *failure;
                    reported.insert(text).second)
                    listener_.fail(text);
    }
}

} // namespace fermata
