#include "engine/io/osc/osc_connections.h"

#include "engine/io/osc/osc_codec.h"
#include "engine/io/osc/udp_socket.h"
#include "model/text/names.h"

#include <algorithm>
#include <array>
#include <utility>

namespace fermata {
namespace {

using State = PortStatus::State;

/// Reads the packets that come to a socket.
class OscReceiver : public InputConnection {
public:
    using InputConnection::InputConnection;

protected:
    /// `owner` names the port in an error.
    Result<Arrival> read(const PortConnection& owner, const Result<std::span<const char>>& packet) {
        auto messages = packet.and_then(decodeOsc);
        if (!messages)
            return failure(owner.title() + " dropped a packet" +
                           (packet ? " of " + std::to_string(packet->size()) + " bytes" : "") +
                           ": " + messages.error().message);
        countMessages(messages->size());
        return Arrival{std::move(*messages)};
    }

    /// How many packets `socket` has had no room for since the last call.
    std::uint32_t takeOverflow(const UdpSocket& socket) {
        const std::uint32_t overflow = socket.overflow();
        return overflow - std::exchange(overflow_, overflow);
    }

    std::span<char> buffer() { return buffer_; }

private:
    std::array<char, UdpSocket::largestPacket> buffer_{};
    std::uint32_t overflow_ = 0;
};

class OscInput final : public OscReceiver {
public:
    explicit OscInput(const Port& port)
        : OscReceiver(port), socket_(parseHostPort(port.address).and_then(UdpSocket::listeningOn)) {
        if (socket_)
            setState(State::Open, "is listening");
        else
            setState(State::Failed, "cannot be opened: " + socket_.error().message);
        refresh();
    }

    std::optional<int> descriptor() const override {
        return socket_ ? std::optional{socket_->descriptor()} : std::nullopt;
    }

    void refresh() override {
        if (!socket_)
            return;
        countDropped(takeOverflow(*socket_));
        if (!socket_->isMulticast())
            return;
        if (socket_->joinGroup() > 0)
            setState(State::Open, "is listening to its multicast group");
        else
            setState(State::Absent, "will join its multicast group when a network is up");
    }

    std::optional<Result<Arrival>> receive() override {
        const auto packet = socket_ ? socket_->receive(buffer()) : std::nullopt;
        return packet ? std::optional{read(*this, *packet)} : std::nullopt;
    }

private:
    Result<UdpSocket> socket_;
};

/// What comes back to the port that an output sends from.
class OscReplies final : public OscReceiver {
public:
    OscReplies(const PortConnection& output, const UdpSocket& socket)
        : OscReceiver(output.port()), output_(output), socket_(socket) {}

    std::optional<int> descriptor() const override { return socket_.descriptor(); }
    std::uint32_t takeOverflow() { return OscReceiver::takeOverflow(socket_); }

    std::optional<Result<Arrival>> receive() override {
        const auto packet = socket_.receiveAnswer(buffer());
        return packet ? std::optional{read(output_, *packet)} : std::nullopt;
    }

private:
    const PortConnection& output_;
    const UdpSocket& socket_;
};

class OscOutput final : public OutputConnection {
public:
    explicit OscOutput(const Port& port)
        : OutputConnection(port),
          socket_(parseHostPort(port.address)
                      .and_then(port.hearsReplies ? UdpSocket::talkingTo : UdpSocket::sendingTo)) {
        if (!socket_) {
            setState(State::Failed, "cannot be opened: " + socket_.error().message);
        } else if (port.hearsReplies) {
            replies_ = std::make_unique<OscReplies>(*this, *socket_);
            setState(State::Open,
                     "is ready, and hears replies on port " + std::to_string(socket_->ownPort()));
        } else {
            setState(State::Open, "is ready");
        }
    }

    InputConnection* replies() override { return replies_.get(); }

    void refresh() override {
        if (replies_)
            countDropped(replies_->takeOverflow());
    }

    Result<void> encode(const Message& message, Bytes& bytes) const override {
        encodeOsc(message, bytes);
        return {};
    }

    Result<void> transmit(std::span<const unsigned char> packet) override {
        if (!socket_)
            return {};
        if (const auto sent = socket_->send(packet); !sent) {
            const std::string address{packet.begin(), std::ranges::find(packet, 0)};
            return failure(title() + " could not send " + inQuotes(address) + ": " +
                           sent.error().message);
        }
        countMessages(1);
        return {};
    }

private:
    Result<UdpSocket> socket_;
    std::unique_ptr<OscReplies> replies_;
};

} // namespace

std::unique_ptr<InputConnection> openOscInput(const Port& port, const PortListener& /*listener*/) {
    return std::make_unique<OscInput>(port);
}

std::unique_ptr<OutputConnection> openOscOutput(const Port& port,
                                                const PortListener& /*listener*/) {
    return std::make_unique<OscOutput>(port);
}

} // namespace fermata
