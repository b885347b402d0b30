#include "ui/forms/code_editor.h"

#include "model/expressions/code_parser.h"
#include "ui/base/text.h"
#include "ui/look/theme.h"

#include <QPainter>
#include <QRegularExpression>
#include <QSyntaxHighlighter>

namespace fermata::ui {

class CodeEditor::Highlighter : public QSyntaxHighlighter {
public:
    Highlighter(QTextDocument* text, std::span<const std::string_view> words)
        : QSyntaxHighlighter(static_cast<QObject*>(text)) {
        for (const auto list : {words, expressionWords()})
            for (const std::string_view word : list)
                words_.insert(toQt(word));
        setDocument(text);
        rehighlight(); // Or else Qt does it later, and signals it as a change of text.
    }

private:
    void highlightBlock(const QString& line) override {
        static const QRegularExpression token{R"(#.*|"[^"]*"?|'[^']*'?|\w+)",
                                              QRegularExpression::UseUnicodePropertiesOption};
        const Theme& theme = Theme::current();
        for (const QRegularExpressionMatch& match : token.globalMatch(line)) {
            const QString text = match.captured();
            QTextCharFormat format;
            if (text.front() == '#') {
                format.setForeground(theme.faintText);
            } else if (text.front() == '"' || text.front() == '\'') {
                format.setForeground(blend(theme.playing, theme.text, 0.4F));
            } else if (text.front().isDigit()) {
                format.setForeground(blend(theme.event, theme.text, 0.3F));
            } else if (words_.contains(text)) {
                format.setForeground(blend(theme.texture, theme.text, 0.2F));
                format.setFontWeight(QFont::Bold);
            }
            setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(text.size()),
                      format);
        }
    }

    QSet<QString> words_;
};

CodeEditor::CodeEditor(std::span<const std::string_view> words)
    : margin_(new QWidget{this}), highlighter_(new Highlighter{document(), words}) {
    setFont(fixedWidth(font()));
    setLineWrapMode(NoWrap);
    setTabChangesFocus(true);
    setMinimumHeight(2 * fontMetrics().height());
    setViewportMargins(fontMetrics().horizontalAdvance("00000"), 0, 0, 0);
    margin_->installEventFilter(this);
    connect(this, &QPlainTextEdit::updateRequest, margin_, qOverload<>(&QWidget::update));
}

void CodeEditor::markFault(const QString& error) {
    static const QRegularExpression place{R"(line (\d+), column (\d+))"};
    const QRegularExpressionMatch match = place.match(error);
    const QTextBlock line = document()->findBlockByNumber(match.captured(1).toInt() - 1);
    if (!line.isValid()) {
        setExtraSelections({});
        return;
    }
    QTextEdit::ExtraSelection mark{QTextCursor{line}, {}};
    mark.cursor.setPosition(line.position() +
                            std::clamp(match.captured(2).toInt() - 1, 0, line.length() - 1));
    mark.cursor.select(QTextCursor::WordUnderCursor);
    if (!mark.cursor.hasSelection())
        mark.cursor.select(QTextCursor::LineUnderCursor);
    mark.format.setBackground(translucent(Theme::current().fault, 0.3F));
    mark.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    mark.format.setUnderlineColor(Theme::current().fault);
    setExtraSelections({mark});
}

void CodeEditor::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    margin_->setGeometry(contentsRect().x(), viewport()->y(), viewportMargins().left(),
                         viewport()->height());
}

void CodeEditor::changeEvent(QEvent* event) {
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        const QSignalBlocker quiet{this};
        highlighter_->rehighlight();
    }
}

/// A new line is indented as the last.
void CodeEditor::keyPressEvent(QKeyEvent* event) {
    if (!event->matches(QKeySequence::InsertParagraphSeparator)) {
        QPlainTextEdit::keyPressEvent(event);
        return;
    }
    static const QRegularExpression indent{"^ *"};
    const QString before = textCursor().block().text().left(textCursor().positionInBlock());
    insertPlainText("\n" + indent.match(before).captured());
    ensureCursorVisible();
}

bool CodeEditor::eventFilter(QObject* watched, QEvent* event) {
    if (watched != margin_ || event->type() != QEvent::Paint)
        return QPlainTextEdit::eventFilter(watched, event);
    paintMargin();
    return true;
}

void CodeEditor::paintMargin() {
    QPainter painter{margin_};
    painter.setPen(Theme::current().faintText);
    for (QTextBlock line = firstVisibleBlock(); line.isValid(); line = line.next()) {
        const QRectF box = blockBoundingGeometry(line).translated(contentOffset());
        if (box.top() > margin_->height())
            break;
        painter.drawText(QRectF(0, box.top(), margin_->width() - 8, box.height()),
                         Qt::AlignRight | Qt::AlignTop, QString::number(line.blockNumber() + 1));
    }
}

} // namespace fermata::ui
