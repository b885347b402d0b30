#include "ui/session/remote_desk.h"

#include "model/edits/apply.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/text.h"

namespace fermata::ui {

RemoteDesk::RemoteDesk(Session& session) : session_(session) {
    connect(&session.transport(), &Transport::reported, this, [this](const Report& report) {
        if (const auto obeyed = remote_.follow(report); !obeyed)
            session_.refuse({obeyed.error().message});
    });
}

bool RemoteDesk::isPlaying() const {
    return session_.isPlaying();
}

Result<void> RemoteDesk::start(std::optional<Millis> date) {
    return session_.transport().play(session_.document().score(), date.value_or(Millis{}));
}

void RemoteDesk::submit(Message command) {
    session_.transport().submit(std::move(command));
}

void RemoteDesk::setSpeed(double speed) {
    session_.transport().setSpeed(speed);
}

Result<void> RemoteDesk::edit(std::span<const Edit> edits) {
    auto edited = applyEdits(session_.document().score(), edits);
    if (!edited)
        return failure(std::move(edited.error().message));
    session_.document().commit("Remote edit", std::move(*edited));
    return {};
}

} // namespace fermata::ui
