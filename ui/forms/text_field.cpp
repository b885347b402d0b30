#include "ui/forms/text_field.h"

#include "ui/base/text.h"
#include "ui/forms/code_editor.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QScopedValueRollback>

#include <algorithm>

namespace fermata::ui {

TextField::TextField(const QString& name, const QString& placeholder, Shape shape,
                     Access<std::string> access)
    : access_(std::move(access)) {
    QWidget* editor = nullptr;
    if (shape == Shape::OneLine) {
        editor = line_ = new QLineEdit;
        line_->setPlaceholderText(placeholder);
        connect(line_, &QLineEdit::textEdited, this, &TextField::noteTyping);
    } else {
        editor = lines_ = new QPlainTextEdit;
        lines_->setPlaceholderText(placeholder);
        lines_->setTabChangesFocus(true);
        connect(lines_, &QPlainTextEdit::textChanged, this, &TextField::noteTyping);
        fitLines();
    }
    adopt(editor, name);
}

TextField::TextField(const QString& name, CodeEditor* editor, Access<std::string> access)
    : access_(std::move(access)), lines_(editor), code_(editor) {
    connect(editor, &QPlainTextEdit::textChanged, this, &TextField::noteTyping);
    adopt(editor, name);
}

void TextField::adopt(QWidget* editor, const QString& name) {
    editor->setAccessibleName(name);
    editor->installEventFilter(this);
    setFocusProxy(editor);
    add(editor);
}

void TextField::refresh() {
    if (!typed_)
        display(toQt(access_.read()));
}

void TextField::commit() {
    // Writing may move the focus, which calls this function again.
    if (!typed_ || writing_)
        return;
    const QScopedValueRollback isWriting{writing_, true};
    if (!report(access_.write(text().toStdString())))
        return;
    typed_ = false;
    refresh();
}

void TextField::abandon() {
    typed_ = false;
    if (code_)
        code_->markFault({});
    Field::abandon();
}

bool TextField::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::FocusOut &&
        static_cast<QFocusEvent*>(event)->reason() != Qt::PopupFocusReason)
        commit();
    if (event->type() != QEvent::KeyPress)
        return false;
    const auto* press = static_cast<QKeyEvent*>(event);
    const bool isEnter = press->key() == Qt::Key_Return || press->key() == Qt::Key_Enter;
    if (isEnter && (line_ || press->modifiers().testFlag(Qt::ControlModifier))) {
        commit();
        if (!typed_)
            returnFocus(*this);
        return true;
    }
    if (press->key() == Qt::Key_Escape && typed_) {
        abandon();
        refresh();
        return true;
    }
    return false;
}

QString TextField::text() const {
    return line_ ? line_->text() : lines_->toPlainText();
}

void TextField::display(const QString& text) {
    if (text == this->text())
        return;
    if (line_) {
        line_->setText(text);
        line_->setCursorPosition(0);
        return;
    }
    const QSignalBlocker quiet{lines_};
    lines_->setPlainText(text);
    fitLines();
}

void TextField::noteTyping() {
    typed_ = true;
    const auto checked = access_.check ? access_.check(text().toStdString()) : Result<void>{};
    report(checked);
    if (code_)
        code_->markFault(checked ? QString{} : toQt(checked.error().message));
    if (lines_)
        fitLines();
}

void TextField::fitLines() {
    if (code_)
        return;
    const int count = std::clamp(lines_->blockCount(), 2, 8);
    lines_->setFixedHeight(count * lines_->fontMetrics().lineSpacing() + 14);
}

} // namespace fermata::ui
