#pragma once

#include "model/base/result.h"

#include <QWidget>

class QLabel;
class QVBoxLayout;

namespace fermata::ui {

/// One row of a form: an editor, with a line under it for what is wrong.
class Field : public QWidget {
public:
    Field();

    /// Shows the present value, unless the user is in the middle of changing it.
    virtual void refresh() = 0;
    /// Writes what has been typed and not yet entered.
    virtual void commit() {}
    /// Discards it instead, because the field now shows another object.
    virtual void abandon() { report({}); }

protected:
    /// Adds a widget above the error line.
    void add(QWidget* widget);
    void add(QLayout* row);
    /// Shows the error, or hides the last one. Returns whether all is well.
    bool report(const Result<void>& outcome);

private:
    QVBoxLayout* layout_;
    QLabel* error_;
};

/// Commits the field that has the focus, as before saving or playing.
void commitTyping();

/// Moves the focus from `field` to the page or view that it edits, so that Space plays again.
/// That is the focus proxy of the nearest widget around it that has one.
void returnFocus(const QWidget& field);

} // namespace fermata::ui
