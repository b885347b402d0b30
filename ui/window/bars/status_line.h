#pragma once

#include <QStatusBar>

class QHBoxLayout;
class QLabel;

namespace fermata::ui {

class PortLight;
class Session;

/// The foot of the window: the next cue or the size of the score, and a light for each port.
class StatusLine : public QStatusBar {
public:
    explicit StatusLine(Session& session);

private:
    void showSummary();
    void showPorts();

    Session& session_;
    QLabel* summary_;
    QHBoxLayout* ports_;
    std::vector<std::pair<PortLight*, QLabel*>> lights_;
};

} // namespace fermata::ui
