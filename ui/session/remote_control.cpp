#include "ui/session/remote_control.h"

#include "engine/core/inputs/control.h"
#include "model/edits/apply.h"
#include "ui/base/text.h"
#include "ui/session/session.h"
#include "ui/session/standby.h"
#include "ui/session/transport.h"

namespace fermata::ui {

RemoteControl::RemoteControl(Session& session) : session_(session) {
    connect(&session.transport(), &Transport::reported, this, [this](const Report& report) {
        const auto* heard = std::get_if<Heard>(&report);
        if (heard && session_.standby().isTrying() && control::commandIn(heard->message))
            ignore(heard->message, "the Ready? list is open");
        else if (const auto obeyed = remote_.follow(report); !obeyed)
            session_.refuse({obeyed.error().message});
    });
}

bool RemoteControl::isPlaying() const {
    return session_.isPlaying();
}

Result<void> RemoteControl::start(std::optional<Millis> date) {
    return session_.transport().play(session_.document().score(), date.value_or(Millis{}));
}

const Score& RemoteControl::score() const {
    return session_.document().score();
}

Result<void> RemoteControl::startOnGo() {
    return session_.standby().start();
}

void RemoteControl::ignore(const Message& input, const std::string& reason) {
    session_.transport().ignore(input, reason);
}

void RemoteControl::submit(Message command) {
    session_.transport().submit(std::move(command));
}

void RemoteControl::setSpeed(double speed) {
    session_.transport().setSpeed(speed);
}

Result<void> RemoteControl::edit(std::span<const Edit> edits) {
    auto edited = applyEdits(session_.document().score(), edits);
    if (!edited)
        return failure(std::move(edited.error().message));
    session_.document().commit("Remote edit", std::move(*edited));
    return {};
}

} // namespace fermata::ui
