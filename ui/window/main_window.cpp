#include "ui/window/main_window.h"

#include "ui/base/text.h"
#include "ui/forms/form_stack.h"
#include "ui/inspector/inspector.h"
#include "ui/panels/monitor.h"
#include "ui/panels/net/net_panel.h"
#include "ui/panels/ports/ports_panel.h"
#include "ui/panels/problems_panel.h"
#include "ui/panels/reactions/reactions_panel.h"
#include "ui/panels/score_panel.h"
#include "ui/panels/takes_panel.h"
#include "ui/processes/process_panel.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/stage/ready_list.h"
#include "ui/stage/stage_view.h"
#include "ui/timeline/timeline.h"
#include "ui/window/bars/failure_banner.h"
#include "ui/window/bars/find_bar.h"
#include "ui/window/bars/standard_banners.h"
#include "ui/window/bars/status_line.h"
#include "ui/window/bars/transport_bar.h"
#include "ui/window/menus/menus.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QTabBar>
#include <QVBoxLayout>

namespace fermata::ui {

MainWindow::MainWindow(Session& session, QSettings& settings, const QString& dataFolder)
    : session_(session), settings_(settings),
      recovery_(session.document(), dataFolder + "/recovery"),
      takes_(session, dataFolder + "/takes", recovery_.copy()), processes_(session),
      files_(session, *this, settings), exporter_(session, takes_, files_, *this), actions_(*this),
      timeline_(new Timeline{session}), inspector_(makeInspector(session, processes_)),
      find_(new FindBar{session, *timeline_}),
      stage_(new StageView{session, *this, [this] {
                               return confirmMidPiece(
                                   session_, *stage_,
                                   "Leave the stage view? The piece goes on playing.", "Leave");
                           }}) {
    setAcceptDrops(true);
    setWindowIcon(applicationIcon());
    setFocusProxy(timeline_);
    setContextMenuPolicy(Qt::NoContextMenu);
    placePage();
    placePanels();
    fillMenus();
    fillToolBars();
    setStatusBar(new StatusLine{session});
    followSession();
    followPanels();
    resize(QSize{1280, 760}.boundedTo(screen()->availableSize() - QSize{8, 32}));
    restoreGeometry(settings.value("geometry").toByteArray());
    hasLayout_ = restoreState(settings.value("layout").toByteArray());
    timeline_->setFocus();
}

void MainWindow::showPanel(const QString& title) {
    auto* dock = findChild<QDockWidget*>(title);
    for (QDockWidget* neighbour : docks_)
        if (dockWidgetArea(neighbour) == dockWidgetArea(dock))
            neighbour->show();
    dock->raise();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted((stage_->isHidden() || stage_->close()) && files_.mayLeave());
    if (!event->isAccepted())
        return;
    session_.transport().stop();
    settings_.setValue("geometry", saveGeometry());
    settings_.setValue("layout", saveState());
    // Closing the ports may never return, if their MIDI server has frozen.
    settings_.sync();
}

void MainWindow::showEvent(QShowEvent*) {
    if (std::exchange(hasLayout_, true))
        return;
    // In a short window the bottom panels start hidden, to leave room for the page.
    constexpr int shortWindow = 460;
    for (QDockWidget* dock : docks_) {
        if (dockWidgetArea(dock) == Qt::RightDockWidgetArea)
            resizeDocks({dock}, {std::min(inspector_->sizeHint().width(), width() * 2 / 5)},
                        Qt::Horizontal);
        else if (height() < shortWindow)
            dock->hide();
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (const QList<QUrl> urls = event->mimeData()->urls();
        urls.size() == 1 && urls.front().isLocalFile())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Later, so that the program that it came from is not kept waiting by a question.
    QTimer::singleShot(0, this, [this, path = event->mimeData()->urls().value(0).toLocalFile()] {
        if (!path.endsWith(".take"))
            files_.open(path);
        else if (const auto opened = takes_.open(path))
            showPanel("Takes");
        else
            session_.say({toQt(opened.error().message), Remark::Tone::Failure});
    });
    event->acceptProposedAction();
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
    column->addWidget(new FailureBanner{session_.failures()});
    column->addWidget(timeline_, 1);
    column->addWidget(find_);
    column->addWidget(makeRemarkBanner(session_));
    column->addWidget(makeExportBanner(exporter_));
    column->addWidget(makePortBanner(session_, [this] { showPanel("Ports"); }));
    const auto mayLeave = [this] { return files_.mayLeave(); };
    column->addWidget(makeRecoveryBanner(session_, recovery_, mayLeave));
    column->addWidget(makeResumeBanner(session_, takes_, recovery_, mayLeave));
    setCentralWidget(page);
}

void MainWindow::placePanels() {
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    addPanels(Qt::RightDockWidgetArea,
              {inspector_, makeReactionsPanel(session_), makeScorePanel(session_)});
    addPanels(Qt::BottomDockWidgetArea,
              {new Monitor{session_.transport(), session_.failures()}, new PortsPanel{session_},
               new ProcessPanel{processes_}, new NetPanel{session_, *timeline_},
               new TakesPanel{session_, takes_}, new ProblemsPanel{session_, *timeline_}});
}

void MainWindow::addPanels(Qt::DockWidgetArea area, std::initializer_list<QWidget*> panels) {
    QDockWidget* first = nullptr;
    for (QWidget* panel : panels) {
        auto* dock = docks_.emplace_back(new QDockWidget{panel->accessibleName(), this});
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
    fillFileMenu(*menuBar()->addMenu("&File"), actions_, files_, &exporter_);
    QMenu& edit = *menuBar()->addMenu("&Edit");
    fillEditMenu(edit, actions_, session_, *timeline_);
    actions_.add(edit, "find", "&Find…", [this] { find_->open(); }).keys("Ctrl+F");
    fillToolsMenu(*menuBar()->addMenu("&Tools"), actions_, *timeline_);
    fillArrangeMenu(*menuBar()->addMenu("&Arrange"), actions_, session_, *timeline_);
    fillCuesMenu(*menuBar()->addMenu("&Cues"), actions_, session_);
    QMenu& play = *menuBar()->addMenu("&Play");
    fillPlayMenu(play, actions_, session_, *timeline_);
    actions_.add(play, "ready", "Read&y?", [this] { showReadyList(session_, *this); })
        .keys("Shift+R")
        .once()
        .help("Lists what the piece needs, and lets you try each pedal")
        .enabledIf([this] { return !session_.isPlaying(); });
    actions_.add(play, "stage", "Stage &View", [this] { stage_->enter(); })
        .keys("F11")
        .once()
        .glyph(Glyph::Stage)
        .help("The full screen for performing, where editing is locked");
    play.addSeparator();
    fillSoundMenu(play, actions_, session_, settings_);
    QMenu& view = *menuBar()->addMenu("&View");
    fillViewMenu(view, actions_, session_, *timeline_, settings_);
    addPanelCommands(view);
    fillContextMenu(*new QMenu{this}, actions_, session_, *timeline_);
}

void MainWindow::addPanelCommands(QMenu& menu) {
    int number = 0;
    for (const QDockWidget* dock : docks_) {
        const QString title = dock->windowTitle();
        Command& command = actions_.add(menu, title, title, [this, title] { showPanel(title); });
        if (++number < 10)
            command.keys(qPrintable("Ctrl+" + QString::number(number)));
    }
    const auto hideOrShow = [this] {
        const bool areHidden = std::ranges::all_of(docks_, &QWidget::isHidden);
        for (QDockWidget* dock : docks_)
            dock->setVisible(areHidden);
    };
    actions_.add(menu, "panels", "Hide or Show the &Panels", hideOrShow).keys("F9");
}

void MainWindow::fillToolBars() {
    tools_ = new QToolBar{"Tools"};
    const std::vector<std::vector<const char*>> groups{{"open", "save"},
                                                       {"undo", "redo"},
                                                       {"selectTool", "textureTool", "intervalTool",
                                                        "eventTool", "pointTool", "constraintTool",
                                                        "relateTool"},
                                                       {"waitTool", "hold", "cueList", "eitherOr"},
                                                       {"snap", "zoomToFit"}};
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
    connect(&session_.failures(), &Failures::occurred, &recovery_, &Recovery::flush);
    connect(&recovery_, &Recovery::failed, this,
            [this](const QString& warning) { session_.say({warning, Remark::Tone::Warning}); });

    for (const auto change : {&Transport::started, &Transport::statusChanged, &Transport::finished})
        connect(&session_.transport(), change, &actions_, &ActionList::refresh);

    showTitle();
    actions_.refresh();
}

void MainWindow::followPanels() {
    connect(&session_.selection(), &Selection::changed, this, [this] {
        if (!session_.selection().reaction().empty())
            findChild<QDockWidget*>("Reactions")->raise();
    });
    connect(timeline_, &Timeline::inspectionRequested, this, [this] {
        showPanel("Inspector");
        inspector_->focusFirstField();
    });
    connect(timeline_, &Timeline::processesRequested, this,
            [this] { processes_.open(processes_.position()); });
    connect(&processes_, &ProcessSelection::opened, this, [this] { enlarge("Process"); });
    for (const char* title : {"Process", "Net"})
        connect(actions_[title], &QAction::triggered, this, [this, title] { enlarge(title); });
}

void MainWindow::enlarge(const QString& title) {
    showPanel(title);
    auto* dock = findChild<QDockWidget*>(title);
    if (const int wanted = height() * 2 / 5; dock->height() < wanted - 40)
        resizeDocks({dock}, {wanted}, Qt::Vertical);
}

void MainWindow::showTitle() {
    setWindowTitle(session_.document().name() + "[*] – Fermata");
    setWindowModified(session_.document().isModified());
}

} // namespace fermata::ui
