#pragma once

#include "ui/forms/access.h"
#include "ui/forms/field.h"

class QLineEdit;
class QPlainTextEdit;

namespace fermata::ui {

class CodeEditor;

/// Text that is checked as it is typed, and written on Enter or when it loses the focus. Text that
/// is refused stays, with the reason, until it is mended or Esc restores the value.
class TextField : public Field {
public:
    enum class Shape {
        OneLine,
        /// Enter starts a new line, and Ctrl+Enter writes.
        ManyLines,
    };

    TextField(const QString& name, const QString& placeholder, Shape shape,
              Access<std::string> access);
    /// For code, which takes all the room that it is given. It behaves as `ManyLines`.
    TextField(const QString& name, CodeEditor* editor, Access<std::string> access);

    void refresh() override;
    void commit() override;
    void abandon() override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void adopt(QWidget* editor, const QString& name);
    QString text() const;
    void display(const QString& text);
    void noteTyping();
    void fitLines();

    Access<std::string> access_;
    QLineEdit* line_ = nullptr;
    QPlainTextEdit* lines_ = nullptr;
    CodeEditor* code_ = nullptr;
    bool typed_ = false;
    bool writing_ = false;
};

} // namespace fermata::ui
