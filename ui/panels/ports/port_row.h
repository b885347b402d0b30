#pragma once

#include "engine/live/player.h"

#include <QWidget>

#include <functional>

class QLabel;
class QToolButton;

namespace fermata::ui {

class OutputOptions;
class PortLight;
class Session;
class TextField;

/// One port: its light, its address, its name and its state in words.
class PortRow : public QWidget {
public:
    explicit PortRow(Session& session);

    void showStatus(const PortStatus& status);

private:
    TextField* fieldFor(const QString& name, const QString& placeholder, std::string Port::* text);
    Result<void> write(std::string Port::* field, const std::string& text);
    Result<void> change(const std::function<void(Port&)>& how);
    void offerDevices();
    void remove();

    Session& session_;
    PortStatus status_;
    PortLight* light_;
    QLabel* role_;
    TextField* address_;
    QToolButton* devices_;
    TextField* name_;
    OutputOptions* options_;
    QLabel* description_;
};

/// Commits a change to the score's inputs or outputs, the default ones included.
Result<void> changePorts(Session& session, Direction direction,
                         const std::function<void(std::vector<Port>&)>& change);

} // namespace fermata::ui
