#include "engine/core/inputs/control.h"

#include "engine/options.h"
#include "model/text/names.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fermata::control {
namespace {

/// In the order of `Command`.
constexpr std::array<std::string_view, 11> addresses{
    "/fermata/go",    "/fermata/fire",  "/fermata/pause",  "/fermata/play",
    "/fermata/stop",  "/fermata/panic", "/fermata/from",   "/fermata/back",
    "/fermata/speed", "/fermata/edit",  "/fermata/undo_go"};

std::optional<double> onlyNumberIn(const Message& message) {
    return message.arguments.size() == 1 ? numberIn(message.arguments.front()) : std::nullopt;
}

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

Message panic() {
    return messageFor(Command::Panic);
}

Message from(Millis date) {
    return messageFor(Command::From, {static_cast<std::int32_t>(date.count())});
}

Message back() {
    return messageFor(Command::Back);
}

Message undoGo() {
    return messageFor(Command::UndoGo);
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

Message messageOf(const RemoteCommand& command) {
    using Verb = RemoteCommand::Verb;
    switch (command.verb) {
    case Verb::Play: return resume();
    case Verb::Pause: return pause();
    case Verb::Stop: return stop();
    case Verb::Back: return back();
    case Verb::Panic: return panic();
    case Verb::Speed: return speed(command.speed.value());
    case Verb::From: return from(command.date);
    case Verb::Edit: return edit({&command.edit.value(), 1});
    case Verb::UndoGo: return undoGo();
    case Verb::Go: break;
    }
    return go();
}

std::optional<Command> commandIn(const Message& message) {
    if (message.type == MessageType::Go)
        return Command::Go;
    const auto* found = std::ranges::find(addresses, message.address);
    if (found == addresses.end())
        return std::nullopt;
    const auto command = static_cast<Command>(found - addresses.begin());
    // Like any trigger, a button's release is no command.
    const bool takesNumber = command == Command::Speed || command == Command::From;
    if (!takesNumber && !matches({{.address = message.address}}, message))
        return std::nullopt;
    return command;
}

bool isUnknown(const Message& message) {
    return message.address.starts_with("/fermata/") &&
           std::ranges::find(addresses, message.address) == addresses.end();
}

std::string whyUnknown(const Message& message) {
    return "there is no such command" +
           suggestion(message.address, {addresses.begin(), addresses.end()});
}

Result<double> speedIn(const Message& message) {
    const auto asked = onlyNumberIn(message);
    if (!asked || !isSpeed(*asked))
        return failure("the speed goes from 0.1 to 10");
    return *asked;
}

Result<Millis> dateIn(const Message& message) {
    const auto asked = onlyNumberIn(message);
    if (!asked || *asked < 0 || *asked > static_cast<double>(latestDate.count()))
        return failure("the date goes from 0 to 2,000,000,000 ms");
    return Millis{std::llround(*asked)};
}

Result<std::vector<Edit>> editsIn(const Message& message) {
    std::vector<std::string> texts;
    bool isWordByWord = false;
    for (const Argument& argument : message.arguments) {
        const auto* string = std::get_if<std::string>(&argument);
        std::string text = string != nullptr ? *string : formatArgument(argument);
        if (isWordByWord) {
            texts.back() += ' ' + text;
            continue;
        }
        isWordByWord = texts.empty() && text.find(' ') == std::string::npos;
        texts.push_back(std::move(text));
    }

    std::vector<Edit> edits;
    for (const std::string& text : texts) {
        auto parsed = parseEdit(text);
        if (!parsed)
            return tl::make_unexpected(std::move(parsed.error()));
        edits.push_back(std::move(*parsed));
    }
    return edits;
}

} // namespace fermata::control
