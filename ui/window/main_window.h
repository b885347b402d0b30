#pragma once

#include "ui/document/recovery.h"
#include "ui/window/action_list.h"
#include "ui/window/files.h"

#include <QMainWindow>

class QDockWidget;
class QSettings;

namespace fermata::ui {

class FormStack;
class Session;
class Timeline;

/// The editor's window. It only puts the parts together.
class MainWindow : public QMainWindow {
public:
    /// `session` and `settings` must outlive it. Copies of unsaved work go in `recoveryFolder`.
    MainWindow(Session& session, QSettings& settings, const QString& recoveryFolder);

    Timeline& timeline() { return *timeline_; }
    /// Brings the panel of that title to the front.
    void showPanel(const QString& title);

protected:
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void placePage();
    void placePanels();
    void addPanels(Qt::DockWidgetArea area, std::initializer_list<QWidget*> panels);
    void fillMenus();
    void fillToolBars();
    void followSession();
    void showTitle();

    Session& session_;
    QSettings& settings_;
    Recovery recovery_;
    Files files_;
    ActionList actions_;
    Timeline* timeline_;
    FormStack* inspector_;
    QToolBar* tools_ = nullptr;
    QToolBar* transport_ = nullptr;
};

} // namespace fermata::ui
