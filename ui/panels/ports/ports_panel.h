#pragma once

#include "engine/live/player.h"
#include "ui/panels/bottom_panel.h"

#include <QScrollArea>

class QLabel;
class QVBoxLayout;

namespace fermata::ui {

class PortRow;
class Session;

/// The score's inputs and outputs: where each one goes, and how it is doing.
class PortsPanel : public BottomPanel<QScrollArea> {
public:
    explicit PortsPanel(Session& session);

private:
    void refresh();
    void addPort(Direction direction, Protocol protocol);

    Session& session_;
    QVBoxLayout* list_;
    std::vector<PortRow*> rows_;
};

} // namespace fermata::ui
