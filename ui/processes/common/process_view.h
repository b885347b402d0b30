#pragma once

#include <QWidget>

#include <functional>

namespace fermata::ui {

class Form;
class ProcessSelection;

/// Shows one type of process in the Process panel.
class ProcessView : public QWidget {
    Q_OBJECT

public:
    ProcessView(ProcessSelection& selection, const QString& name);

    /// The fields that go beside it, if there are any. The caller owns the form.
    virtual Form* makeForm() { return nullptr; }

Q_SIGNALS:
    /// What is picked in it has changed.
    void picked();

protected:
    ProcessSelection& selection() const { return selection_; }
    /// Calls `follow` after each edit, and with `isAnother` when another process is opened.
    void whenChanged(const std::function<void(bool isAnother)>& follow);

private:
    ProcessSelection& selection_;
};

} // namespace fermata::ui
