#pragma once

#include "engine/live/remote/remote.h"

#include <QObject>

namespace fermata::ui {

class Session;

/// Obeys the remote control that comes between performances. It changes the score only in memory.
class RemoteControl : public QObject, private Remote::Host {
public:
    explicit RemoteControl(Session& session);

private:
    bool isPlaying() const override;
    const Score& score() const override;
    Result<void> start(std::optional<Millis> date) override;
    Result<void> startOnGo() override;
    void ignore(const Message& input, const std::string& reason) override;
    void submit(Message command) override;
    void setSpeed(double speed) override;
    Result<void> edit(std::span<const Edit> edits) override;

    Session& session_;
    Remote remote_{*this};
};

} // namespace fermata::ui
