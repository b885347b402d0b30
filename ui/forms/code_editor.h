#pragma once

#include <QPlainTextEdit>

#include <span>
#include <string_view>

namespace fermata::ui {

/// Code with its lines numbered, and its words, numbers, texts and comments coloured.
class CodeEditor : public QPlainTextEdit {
public:
    /// `words` are those of its language, besides the words of expressions.
    explicit CodeEditor(std::span<const std::string_view> words);

    /// Underlines the word at the line and column that `error` names, if it names any.
    void markFault(const QString& error);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    class Highlighter;

    void paintMargin();

    QWidget* margin_;
    Highlighter* highlighter_;
};

} // namespace fermata::ui
