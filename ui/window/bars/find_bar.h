#pragma once

#include <QWidget>

#include <string>
#include <vector>

class QLabel;
class QLineEdit;

namespace fermata::ui {

class Session;
class Timeline;

/// Selects the objects whose name or id holds what is typed. Enter goes through them one by one.
class FindBar : public QWidget {
public:
    FindBar(Session& session, Timeline& timeline);

    void open();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// In order of date.
    std::vector<std::string> matches() const;
    void selectAllMatches();
    void selectNextMatch();
    void dismiss();

    Session& session_;
    Timeline& timeline_;
    QLineEdit* text_;
    QLabel* count_;
    std::size_t next_ = 0;
};

} // namespace fermata::ui
