#pragma once

#include "ui/stage/pedal_trial.h"

#include <QDialog>

class QLabel;
class QGridLayout;

namespace fermata::ui {

class Session;

/// The Ready? list: all that the piece depends on, and its pedals to try. While it is open, no
/// input starts the piece.
class ReadyList : public QDialog {
public:
    ReadyList(Session& session, QWidget& over);

    void done(int result) override;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void followSession();
    void refresh();
    void showItems(const std::vector<ReadyItem>& items);

    Session& session_;
    PedalTrial pedals_;
    int keyPresses_ = 0;
    std::vector<ReadyItem> shown_;
    QLabel* verdict_;
    QGridLayout* rows_;
    /// The subject and the text of each row.
    std::vector<std::pair<QLabel*, QLabel*>> labels_;
    QLabel* lastHeard_;
};

/// Opens one, which deletes itself when it is closed.
void showReadyList(Session& session, QWidget& over);

/// Whether this key is GO on stage: Space, G, and the keys that page turners send.
bool isGoKey(int key);

} // namespace fermata::ui
