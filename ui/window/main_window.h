#pragma once

#include "ui/document/recovery.h"
#include "ui/processes/common/process_selection.h"
#include "ui/session/takes.h"
#include "ui/window/files/exporter.h"
#include "ui/window/files/file_commands.h"
#include "ui/window/menus/action_list.h"

#include <QMainWindow>

class QDockWidget;
class QSettings;

namespace fermata::ui {

class FindBar;
class FormStack;
class Session;
class StageView;
class Timeline;

/// The editor's window. It only puts the parts together.
class MainWindow : public QMainWindow {
public:
    /// `session` and `settings` must outlive it. Takes and copies of unsaved work go in
    /// `dataFolder`.
    MainWindow(Session& session, QSettings& settings, const QString& dataFolder);

    Timeline& timeline() { return *timeline_; }
    StageView& stage() { return *stage_; }
    Exporter& exporter() { return exporter_; }
    FileCommands& files() { return files_; }
    /// Brings the panel of that title to the front.
    void showPanel(const QString& title);

protected:
    void closeEvent(QCloseEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void placePage();
    void placePanels();
    void addPanels(Qt::DockWidgetArea area, std::initializer_list<QWidget*> panels);
    void fillMenus();
    void addPanelCommands(QMenu& menu);
    void fillToolBars();
    void followPanels();
    /// Shows a bottom panel, and makes it taller if it is small.
    void enlarge(const QString& title);
    void followSession();
    void showTitle();

    Session& session_;
    QSettings& settings_;
    Recovery recovery_;
    Takes takes_;
    ProcessSelection processes_;
    FileCommands files_;
    Exporter exporter_;
    ActionList actions_;
    Timeline* timeline_;
    FormStack* inspector_;
    FindBar* find_;
    StageView* stage_;
    std::vector<QDockWidget*> docks_;
    bool hasLayout_ = false;
    QToolBar* tools_ = nullptr;
    QToolBar* transport_ = nullptr;
};

} // namespace fermata::ui
