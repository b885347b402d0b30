#pragma once

#include "engine/processes/agents/standalone_program.h"

#include <QWidget>

class QLineEdit;
class QPlainTextEdit;
class QPushButton;

namespace fermata::ui {

class ProcessSelection;

/// Shows the store of an agent program: the latest of a performance while its box plays, and
/// otherwise that of a silent run on its own, which the user steps through.
class StorePane : public QWidget {
public:
    explicit StorePane(ProcessSelection& selection);

    /// Starts afresh if the open program is no longer the one being stepped through.
    void followProgram();

private:
    void step();
    void back();
    void restart();
    Result<void> hearInputs(Time time);
    void display();
    void showText(const std::string& text);

    ProcessSelection& selection_;
    std::shared_ptr<const agents::Program> program_;
    std::optional<agents::StandaloneProgram> standalone_;
    /// The latest units in words, and how many of them lie after the one that is shown.
    std::vector<std::string> units_;
    std::size_t ahead_ = 0;
    std::int64_t count_ = 0;

    QPushButton* step_;
    QPushButton* back_;
    QPushButton* restart_;
    QLineEdit* input_;
    QPlainTextEdit* store_;
};

} // namespace fermata::ui
