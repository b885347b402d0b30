#include "ui/session/remote_control.h"

#include "model/edits/apply.h"
#include "ui/base/text.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

namespace fermata::ui {

RemoteControl::RemoteControl(Session& session) : session_(session) {
    connect(&session.transport(), &Transport::reported, this, [this](const Report& report) {
        if (const auto obeyed = remote_.follow(report); !obeyed)
            session_.refuse({obeyed.error().message});
    });
}

bool RemoteControl::isPlaying() const {
    return session_.isPlaying();
}

Result<void> RemoteControl::start(std::optional<Millis> date) {
    return session_.transport().play(session_.document().score(), date.value_or(Millis{}));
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
