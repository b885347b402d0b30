#pragma once

#include "engine/io/connection/port_status.h"

#include <atomic>
#include <mutex>

namespace fermata {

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
    /// Something that the user should be told, once. Any thread but the timing thread.
    virtual std::optional<std::string> takeNotice() { return std::nullopt; }

    /// Looks again for a device that may have come or gone. It may take long, so it is never for
    /// the timing thread, and is for one thread at a time.
    virtual void refresh() {}

protected:
    /// `predicate` follows the title to make the description: "is not there".
    void setState(PortStatus::State state, const std::string& predicate);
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
};

class InputConnection : public PortConnection {
public:
    explicit InputConnection(Port port) : PortConnection(std::move(port), Direction::In) {}

    /// A descriptor that is readable when input waits, if the connection has one.
    virtual std::optional<int> descriptor() const { return std::nullopt; }

    /// The messages of the next packet, what is wrong with it, or nothing if none waits. For the
    /// timing thread: it never blocks.
    virtual std::optional<Result<std::vector<Message>>> receive() = 0;
};

class OutputConnection : public PortConnection {
public:
    explicit OutputConnection(Port port) : PortConnection(std::move(port), Direction::Out) {}

    /// For the timing thread: it never blocks. A connection that is not open drops the message
    /// quietly, as its status already tells why.
    virtual Result<void> send(const Message& message) = 0;
    /// Ends all sound that the protocol knows how to end, whoever began it. It never blocks either.
    virtual void silence() {}
};

} // namespace fermata
