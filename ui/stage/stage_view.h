#pragma once

#include "ui/stage/stage_text.h"

#include <QTimer>
#include <QWidget>

#include <functional>

class QBoxLayout;
class QLabel;
class QProgressBar;
class QPushButton;

namespace fermata::ui {

/// The whole screen, given to the performer. The score cannot be edited while it is open.
class StageView : public QWidget {
public:
    /// `mayLeave` is asked before it closes.
    StageView(Session& session, QWidget& editor, std::function<bool()> mayLeave);

    /// Fills the screen that the editor is on.
    void enter();
    /// Whether it is flashing for a press that was refused.
    bool isRefusing() const { return flash_.isActive(); }

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    /// Its height is that many hundredths of the screen's.
    QLabel* addLabel(const QString& name, double size, const char* role = "");
    QPushButton* addButton(const QString& name, const QString& key, std::function<void()> action);
    void placeParts();
    void followTransport();

    void followRefusals();
    void placeButtons(QBoxLayout& column);
    void standBy();
    void checkReadiness();
    void refuse(const QString& reason);
    void withdrawRefusal();
    void refresh();
    void refreshButtons();

    Session& session_;
    std::function<bool()> mayLeave_;
    QTimer flash_;
    QTimer refusalTimer_;

    using Size = std::pair<QWidget*, double>;
    std::vector<Size> sizes_;
    QLabel* title_;
    QLabel* trouble_;
    QLabel* clock_;
    QLabel* cue_;
    QLabel* notes_;
    QLabel* status_;
    QLabel* countdown_;
    QLabel* sounding_;
    QLabel* coming_;
    QLabel* keyboardLost_;
    QProgressBar* timeLeft_;
    QPushButton* go_;
    QPushButton* undo_ = nullptr;
    /// The buttons that are shown only while the piece plays, and only while it does not.
    std::vector<QPushButton*> whilePlaying_;
    std::vector<QPushButton*> whileStopped_;
    QString refusal_;
};

} // namespace fermata::ui
