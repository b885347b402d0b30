#include "ui/window/main_window.h"

#include "ui/forms/form_stack.h"
#include "ui/inspector/inspector.h"
#include "ui/panels/monitor.h"
#include "ui/panels/ports_panel.h"
#include "ui/panels/reactions/reactions_panel.h"
#include "ui/panels/score_panel.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/text.h"
#include "ui/timeline/timeline.h"
#include "ui/window/banner.h"
#include "ui/window/menus.h"
#include "ui/window/status_line.h"
#include "ui/window/transport_bar.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QScreen>
#include <QSettings>
#include <QTabBar>
#include <QVBoxLayout>

namespace fermata::ui {

MainWindow::MainWindow(Session& session, QSettings& settings, const QString& recoveryFolder)
    : session_(session), settings_(settings), recovery_(session.document(), recoveryFolder),
      files_(session, *this, settings), actions_(*this), timeline_(new Timeline{session}),
      inspector_(makeInspector(session)) {
    setWindowIcon(icon(Glyph::Fermata));
    setContextMenuPolicy(Qt::NoContextMenu);
    placePage();
    placePanels();
    fillMenus();
    fillToolBars();
    setStatusBar(new StatusLine{session});
    followSession();
    resize(QSize{1280, 760}.boundedTo(screen()->availableSize() - QSize{8, 32}));
    restoreGeometry(settings.value("geometry").toByteArray());
    timeline_->setFocus();
}

void MainWindow::showPanel(const QString& title) {
    auto* dock = findChild<QDockWidget*>(title);
    for (QDockWidget* neighbour : findChildren<QDockWidget*>())
        if (dockWidgetArea(neighbour) == dockWidgetArea(dock))
            neighbour->show();
    dock->raise();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_.mayLeave());
    if (!event->isAccepted())
        return;
    session_.transport().stop();
    settings_.setValue("geometry", saveGeometry());
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        timeline_->setFocus();
    else
        QMainWindow::keyPressEvent(event);
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    const bool tooNarrow = tools_->sizeHint().width() + transport_->sizeHint().width() > width();
    if (tooNarrow && !toolBarBreak(transport_))
        insertToolBarBreak(transport_);
    else if (!tooNarrow && toolBarBreak(transport_))
        removeToolBarBreak(transport_);
}

void MainWindow::placePage() {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout{page};
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(timeline_, 1);
    column->addWidget(makeRemarkBanner(session_));
    column->addWidget(makePortBanner(session_, [this] { showPanel("Ports"); }));
    column->addWidget(
        makeRecoveryBanner(session_, recovery_, [this] { return files_.mayLeave(); }));
    setCentralWidget(page);
}

void MainWindow::placePanels() {
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    addPanels(Qt::RightDockWidgetArea,
              {inspector_, makeReactionsPanel(session_), makeScorePanel(session_)});
    addPanels(Qt::BottomDockWidgetArea,
              {new Monitor{session_.transport()}, new PortsPanel{session_}});
}

void MainWindow::addPanels(Qt::DockWidgetArea area, std::initializer_list<QWidget*> panels) {
    QDockWidget* first = nullptr;
    for (QWidget* panel : panels) {
        auto* dock = new QDockWidget{panel->accessibleName(), this};
        dock->setObjectName(panel->accessibleName());
        dock->setTitleBarWidget(new QWidget);
        dock->setWidget(panel);
        addDockWidget(area, dock);
        if (first)
            tabifyDockWidget(first, dock);
        else
            first = dock;
    }
    first->raise();
}

void MainWindow::fillMenus() {
    fillFileMenu(*menuBar()->addMenu("&File"), actions_, files_);
    fillEditMenu(*menuBar()->addMenu("&Edit"), actions_, session_, *timeline_);
    fillToolsMenu(*menuBar()->addMenu("&Tools"), actions_, *timeline_);
    QMenu* arrange = menuBar()->addMenu("&Arrange");
    fillArrangeMenu(*arrange, actions_, session_, *timeline_);
    fillPlayMenu(*menuBar()->addMenu("&Play"), actions_, session_, *timeline_);
    QMenu* view = menuBar()->addMenu("&View");
    fillViewMenu(*view, actions_, *timeline_, settings_);
    int number = 0;
    for (const char* title : {"Inspector", "Reactions", "Score", "Monitor", "Ports"})
        actions_.add(
            *view,
            {title, title, {QKeySequence{QString{"Ctrl+%1"}.arg(++number)}}, {}, {}, [this, title] {
                 showPanel(title);
             }});

    auto* context = new QMenu{this};
    context->addActions(arrange->actions());
    context->addSeparator();
    context->addAction(actions_["delete"]);
    connect(timeline_, &Timeline::menuRequested, context,
            [context](QPoint position) { context->popup(position); });
}

void MainWindow::fillToolBars() {
    tools_ = new QToolBar{"Tools"};
    const std::vector<std::vector<const char*>> groups{{"new", "open", "save"},
                                                       {"undo", "redo"},
                                                       {"selectTool", "textureTool", "intervalTool",
                                                        "eventTool", "pointTool", "constraintTool",
                                                        "relateTool"},
                                                       {"eitherOr"},
                                                       {"zoomOut", "zoomIn", "zoomToFit"}};
    for (const auto& group : groups) {
        for (const char* name : group)
            tools_->addAction(actions_[name]);
        tools_->addSeparator();
    }
    transport_ = new TransportBar{session_, actions_};
    for (QToolBar* bar : {tools_, transport_}) {
        bar->setObjectName(bar->windowTitle());
        bar->setMovable(false);
        bar->setIconSize({20, 20});
        addToolBar(bar);
    }
}

void MainWindow::followSession() {
    connect(&session_.document(), &Document::fileStateChanged, this, &MainWindow::showTitle);
    connect(&session_.document(), &Document::changed, &actions_, &ActionList::refresh);
    connect(&session_.selection(), &Selection::changed, &actions_, &ActionList::refresh);
    connect(timeline_, &Timeline::toolChanged, &actions_, &ActionList::refresh);
    for (const auto change : {&Transport::started, &Transport::statusChanged, &Transport::finished})
        connect(&session_.transport(), change, &actions_, &ActionList::refresh);

    connect(&session_.selection(), &Selection::changed, this, [this] {
        if (!session_.selection().reaction().empty())
            findChild<QDockWidget*>("Reactions")->raise();
    });
    connect(timeline_, &Timeline::inspectionRequested, this, [this] {
        showPanel("Inspector");
        inspector_->focusFirstField();
    });
    showTitle();
    actions_.refresh();
}

void MainWindow::showTitle() {
    setWindowTitle(session_.document().name() + "[*] – Fermata");
    setWindowModified(session_.document().isModified());
}

} // namespace fermata::ui
