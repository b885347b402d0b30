#pragma once

#include <QDialog>

class QVBoxLayout;

namespace fermata::ui {

/// A small dialog: a column of widgets over Cancel and one other button.
class QuestionDialog : public QDialog {
public:
    QuestionDialog(QWidget& over, const QString& title, const QString& action);

    /// Each goes under what was added before.
    void add(QWidget* widget);
    void add(QLayout* row);

private:
    QVBoxLayout* column_;
};

} // namespace fermata::ui
