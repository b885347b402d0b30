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

class OscInput final : public InputConnection {
public:
    explicit OscInput(const Port& port)
        : InputConnection(port),
          socket_(parseHostPort(port.address).and_then(UdpSocket::listeningOn)) {
        if (socket_)
            setState(State::Open, "is listening");
        else
            setState(State::Failed, "cannot be opened: " + socket_.error().message);
    }

    std::optional<int> descriptor() const override {
        return socket_ ? std::optional{socket_->descriptor()} : std::nullopt;
    }

    void refresh() override {
        if (const std::uint32_t overflow = socket_ ? socket_->overflow() : 0)
            countDropped(overflow - std::exchange(overflow_, overflow));
    }

    std::optional<Result<Arrival>> receive() override {
        const auto packet = socket_ ? socket_->receive(buffer_) : std::nullopt;
        if (!packet)
            return std::nullopt;
        auto messages = decodeOsc(*packet);
        if (!messages)
            return failure(title() + " dropped a packet of " + std::to_string(packet->size()) +
                           " bytes: " + messages.error().message);
        countMessages(messages->size());
        return Arrival{std::move(*messages)};
    }

private:
    Result<UdpSocket> socket_;
    std::array<char, UdpSocket::largestPacket> buffer_{};
    std::uint32_t overflow_ = 0;
};

class OscOutput final : public OutputConnection {
public:
    explicit OscOutput(const Port& port)
        : OutputConnection(port),
          socket_(parseHostPort(port.address).and_then(UdpSocket::sendingTo)) {
        if (socket_)
            setState(State::Open, "is ready");
        else
            setState(State::Failed, "cannot be opened: " + socket_.error().message);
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
