#include "engine/live/remote/remote.h"

#include "engine/core/inputs/control.h"
#include "engine/live/remote/listening.h"

namespace fermata {

Result<void> Remote::follow(const Report& report) {
    if (const auto* status = std::get_if<Status>(&report); status != nullptr && status->finished)
        lastCue_ = status->lastCue;
    const auto* heard = std::get_if<Heard>(&report);
    if (heard == nullptr || heard->time)
        return {};
    if (!control::commandIn(heard->message)) {
        noteIfUnknown(heard->message);
        return {};
    }
    return obey(heard->message).map_error([&](const Error& error) {
        return Error{formatMessage(heard->message) + ": " + error.message};
    });
}

Result<void> Remote::obey(const Message& message) {
    using control::Command;
    if (host_.isPlaying()) {
        host_.submit(message);
        return {};
    }
    switch (*control::commandIn(message)) {
    case Command::Resume: return host_.start(std::nullopt);
    case Command::Back: return host_.start(lastCue_);
    case Command::From:
        return control::dateIn(message).and_then([this](Millis date) { return host_.start(date); });
    case Command::Speed:
        return control::speedIn(message).map([this](double speed) { host_.setSpeed(speed); });
    case Command::Edit:
        return control::editsIn(message).and_then(
            [this](const std::vector<Edit>& edits) { return host_.edit(edits); });
    case Command::Go:
        if (const auto started = host_.startOnGo(); !started)
            host_.ignore(message, started.error().message);
        return {};
    case Command::Stop:
    case Command::Panic: return {};
    default: host_.ignore(message, "nothing is playing"); return {};
    }
}

void Remote::noteIfUnknown(const Message& message) {
    const auto listens = [&](const Trigger& trigger) {
        return trigger.pattern.address == message.address;
    };
    if (control::isUnknown(message) && !anyTrigger(host_.score(), listens))
        host_.ignore(message, control::whyUnknown(message));
}

} // namespace fermata
