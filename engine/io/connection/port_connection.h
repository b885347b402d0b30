#pragma once

#include "engine/io/connection/device_claims.h"
#include "engine/io/connection/port_status.h"
#include "model/base/time.h"
#include "model/messages/message.h"

#include <atomic>
#include <functional>
#include <mutex>
#include <span>

namespace fermata {

/// How the threads of a connection reach the timing thread, by functions that any thread may call,
/// and how it knows of the other connections.
struct PortListener {
    /// Input is waiting.
    std::function<void()> wake = [] {};
    /// An exception has been caught. The text names the port and the cause.
    std::function<void(std::string)> fail = [](const std::string&) {};
    /// For use while a connection is opened or refreshed.
    std::shared_ptr<DeviceClaims> claims = std::make_shared<DeviceClaims>();
};

/// A port of the score, joined to the outside world as far as that is possible.
class PortConnection {
public:
    PortConnection(Port port, Direction direction)
        : port_(std::move(port)), direction_(direction) {}
    virtual ~PortConnection() = default;

    const Port& port() const { return port_; }
    /// Such as `MIDI output "FLUID Synth"`.
    std::string title() const;

    /// Any thread but the timing thread.
    PortStatus status() const;
    /// How many messages were dropped for lack of room since the last call. Any thread.
    std::uint64_t takeDropped() { return dropped_.exchange(0); }
    /// What the user should be told, once. Any thread but the timing thread.
    virtual std::vector<std::string> takeNotices();

    /// Looks again for a device that may have come or gone. It may take long, so it is never for
    /// the timing thread, and is for one thread at a time.
    virtual void refresh() {}

protected:
    /// `predicate` follows the title to make the description: "is not there".
    void setState(PortStatus::State state, const std::string& predicate, bool isAmbiguous = false);
    /// Leaves a notice, made in the same way. Any thread but the timing thread.
    void notify(const std::string& predicate);
    void setPreview(ServiceStatus preview);
    void countMessages(std::size_t count) { messages_ += count; }
    void countDropped(std::uint64_t count = 1) { dropped_ += count; }

private:
    const Port port_;
    const Direction direction_;
    std::atomic<std::uint64_t> messages_ = 0;
    std::atomic<std::uint64_t> dropped_ = 0;

    mutable std::mutex stateMutex_;
    PortStatus::State state_ = PortStatus::State::Absent;
    std::string description_;
    bool isAmbiguous_ = false;
    std::optional<ServiceStatus> preview_;
    std::vector<std::string> notices_;
};

/// The messages that came together.
struct Arrival {
    std::vector<Message> messages;
    /// By `clockNow`, if they have waited in a queue since.
    std::optional<Time> time;
};

class InputConnection : public PortConnection {
public:
    explicit InputConnection(Port port) : PortConnection(std::move(port), Direction::In) {}

    /// A descriptor that is readable when input waits. Without one, `PortListener::wake` tells.
    virtual std::optional<int> descriptor() const { return std::nullopt; }
    /// What came next, what is wrong with it, or nothing if none waits. For the timing thread: it
    /// never blocks.
    virtual std::optional<Result<Arrival>> receive() = 0;
};

using Bytes = std::vector<unsigned char>;

/// Its functions are for the timing thread, and never block.
class OutputConnection : public PortConnection {
public:
    explicit OutputConnection(Port port) : PortConnection(std::move(port), Direction::Out) {}

    /// Adds the bytes of a message to `bytes`. It is a step of its own so that it can be done
    /// before the message is due.
    virtual Result<void> encode(const Message& message, Bytes& bytes) const = 0;
    /// Sends the bytes of one message. A connection that is not open drops them quietly, as its
    /// status already tells why.
    virtual Result<void> transmit(std::span<const unsigned char> bytes) = 0;
    /// What is to go to another output in place of a message, if this one only passes them on.
    virtual std::optional<Message> relay(const Message& /*message*/) { return std::nullopt; }
    /// Ends all sound that the protocol knows how to end, whoever began it. One that only passes
    /// messages on returns those that do it.
    virtual std::vector<Message> silence() { return {}; }
    /// Whether messages are still waiting for a slow device. Any thread.
    virtual bool isSending() const { return false; }
    /// Where its receiver's answers come in, if it listens for them. It lives as long as the
    /// output.
    virtual InputConnection* replies() { return nullptr; }
};

} // namespace fermata
