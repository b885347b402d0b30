#include "engine/control.h"

#include <algorithm>
#include <array>

namespace fermata::control {
namespace {

/// In the order of `Command`.
constexpr std::array<std::string_view, 7> addresses{
    "/fermata/go",   "/fermata/fire",  "/fermata/pause", "/fermata/play",
    "/fermata/stop", "/fermata/speed", "/fermata/edit"};

Message messageFor(Command command, std::vector<Argument> arguments = {}) {
    return {.address = std::string{addresses.at(static_cast<std::size_t>(command))},
            .arguments = std::move(arguments)};
}

} // namespace

Message go() {
    return {.type = MessageType::Go};
}

Message fire(std::string_view eventId) {
    return messageFor(Command::Fire, {std::string{eventId}});
}

Message pause() {
    return messageFor(Command::Pause);
}

Message resume() {
    return messageFor(Command::Resume);
}

Message stop() {
    return messageFor(Command::Stop);
}

Message speed(double factor) {
    return messageFor(Command::Speed, {static_cast<float>(factor)});
}

Message edit(std::span<const Edit> edits) {
    std::vector<Argument> texts;
    for (const Edit& step : edits)
        texts.emplace_back(formatEdit(step));
    return messageFor(Command::Edit, std::move(texts));
}

std::optional<Command> commandIn(const Message& message) {
    if (message.type == MessageType::Go)
        return Command::Go;
    const auto* found = std::ranges::find(addresses, message.address);
    if (found == addresses.end())
        return std::nullopt;
    const auto command = static_cast<Command>(found - addresses.begin());
    // Like any trigger, a button's release is no command.
    if (command != Command::Speed && !matches({{.address = message.address}}, message))
        return std::nullopt;
    return command;
}

} // namespace fermata::control
