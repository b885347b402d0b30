#pragma once

#include <QToolBar>

class QDoubleSpinBox;
class QLabel;
class QToolButton;

namespace fermata::ui {

class ActionList;
class Picker;
class Session;

/// Play, pause and GO, the clock, and how to rehearse: at what speed and in which version.
class TransportBar : public QToolBar {
public:
    TransportBar(Session& session, const ActionList& actions);

private:
    void addSpeed();
    void addVersions();
    void showState();
    void showClock();
    /// It replaces a speed that is being typed.
    void showOptions();
    void showVersions();

    Session& session_;
    QAction* play_;
    QToolButton* go_ = nullptr;
    QLabel* clock_;
    QDoubleSpinBox* speed_;
    Picker* version_;
};

} // namespace fermata::ui
