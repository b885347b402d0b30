#include "engine/live/agents_host.h"

#include "engine/core/inputs/control.h"
#include "engine/io/osc/osc_codec.h"

namespace fermata::agents {
namespace {

constexpr Millis timeBetweenLooks{50};

std::int32_t wholeMilliseconds(Time time) {
    return static_cast<std::int32_t>(std::chrono::floor<Millis>(time).count());
}

Message messageOf(const PlannedNote& note) {
    return {.address = "/fermata/note",
            .arguments = {
                note.key, note.velocity.value_or(velocityUnlessSaid),
                wholeMilliseconds(note.after.atWrittenSpeed()),
                wholeMilliseconds(note.length.value_or(noteLengthWithoutPulse).atWrittenSpeed()),
                note.channel.value_or(1)}};
}

} // namespace

Result<std::unique_ptr<AgentsHost>> AgentsHost::open(const std::optional<HostPort>& in,
                                                     const std::optional<HostPort>& out) {
    auto host = std::make_unique<AgentsHost>();
    const auto binding = [](const std::optional<HostPort>& place, auto opener,
                            std::optional<UdpSocket>& socket) -> Result<void> {
        if (!place)
            return {};
        auto opened = opener(*place);
        if (!opened)
            return failure(place->host + ":" + std::to_string(place->port) + ": " +
                           opened.error().message);
        socket = std::move(*opened);
        return {};
    };
    return binding(in, UdpSocket::listeningOn, host->in_)
        .and_then([&] { return binding(out, UdpSocket::sendingTo, host->out_); })
        .map([&] { return std::move(host); });
}

std::optional<Time> AgentsHost::awaitTick(StandaloneProgram& standalone,
                                          const std::function<bool()>& mustStop) {
    while (!mustStop()) {
        while (!unread_.empty()) {
            const Message message = std::move(unread_.front());
            unread_.pop_front();
            const auto command = control::commandIn(message);
            if (command == control::Command::Stop)
                return std::nullopt;
            if (isTick(message))
                return clockNow() - opened_;
            standalone.hear(command == control::Command::Go ? control::go() : message,
                            clockNow() - opened_);
        }
        if (const auto packet = in_->receive(buffer_))
            std::ranges::move(decodeOsc(*packet).value_or(std::vector<Message>{}),
                              std::back_inserter(unread_));
        else
            waiter_.wait(std::array{in_->descriptor()}, clockNow() + timeBetweenLooks);
    }
    return std::nullopt;
}

Result<void> AgentsHost::announce(const Report& report) const {
    if (!out_)
        return {};
    std::vector<Message> messages;
    std::ranges::copy_if(report.effects.messages, std::back_inserter(messages),
                         [](const Message& message) { return !message.isMidi(); });
    std::ranges::transform(report.effects.notes, std::back_inserter(messages), messageOf);
    messages.push_back({.address = "/fermata/unit",
                        .arguments = {static_cast<std::int32_t>(report.unit % largestInteger)}});
    Result<void> outcome;
    for (const Message& message : messages) {
        std::vector<unsigned char> packet;
        encodeOsc(message, packet);
        if (auto sent = out_->send(packet); !sent)
            outcome = std::move(sent);
    }
    return outcome;
}

} // namespace fermata::agents
