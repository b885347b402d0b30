#pragma once

#include "ui/panels/bottom_panel.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QListWidget;
class QPushButton;

namespace fermata {
struct Finding;
}

namespace fermata::ui {

class Session;
class Timeline;

/// Lists what can go wrong in a performance, and shows how.
class ProblemsPanel : public BottomPanel<QWidget> {
public:
    ProblemsPanel(Session& session, Timeline& timeline);

private:
    void refresh();
    void refreshControls();
    const Finding* picked() const;
    void selectObjects();
    void showWitness();

    Session& session_;
    Timeline& timeline_;
    QListWidget* list_;
    QLabel* summary_;
    QPushButton* show_;
    QPushButton* cancel_;
    QPushButton* again_;
    QTimer progressTimer_;
};

} // namespace fermata::ui
