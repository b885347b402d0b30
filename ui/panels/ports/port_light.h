#pragma once

#include "engine/live/player.h"

#include <QWidget>

namespace fermata::ui {

/// The state of one port: a disc if it is open, a ring if its device is absent, and a cross if it
/// has failed. A port whose device is in doubt has the colour of a warning. It flashes when a
/// message passes.
class PortLight : public QWidget {
public:
    PortLight();

    void showStatus(const PortStatus& status);

protected:
    void paintEvent(QPaintEvent* event) override;
    void timerEvent(QTimerEvent* event) override;

private:
    PortStatus::State state_ = PortStatus::State::Absent;
    bool isAmbiguous_ = false;
    std::optional<std::uint64_t> messages_;
    int flashTimer_ = 0;
};

/// Such as "OSC in".
QString roleOf(Protocol protocol, Direction direction);
QString roleOf(const PortStatus& status);

} // namespace fermata::ui
