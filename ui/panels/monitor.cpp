#include "ui/panels/monitor.h"

#include "model/text/time_text.h"
#include "ui/look/theme.h"
#include "ui/session/transport.h"
#include "ui/text.h"

#include <QFontDatabase>
#include <QSyntaxHighlighter>

namespace fermata::ui {
namespace {

constexpr int mostLines = 5000;
constexpr qsizetype longestLine = 2000;
constexpr int timeWidth = 10;
constexpr int wordWidth = 8;

class WordColours : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& line) override {
        // Middle tones, which read on both themes.
        const auto tone = [](QColor Theme::* role) {
            return blend(Theme::dark().*role, Theme::light().*role, 0.5F);
        };
        const QString word = line.mid(timeWidth).section(' ', 0, 0, QString::SectionSkipEmpty);
        QColor colour = tone(&Theme::faintText);
        setFormat(0, timeWidth, colour);
        if (word == "send")
            colour = tone(&Theme::texture);
        else if (word == "trigger" || word == "change" || word == "heard")
            colour = tone(&Theme::playing);
        else if (word == "armed" || word == "held" || word == "timeout" || word == "modified")
            colour = tone(&Theme::event);
        else if (word == "refused" || word == "muted" || word == "broken" || word == "trouble")
            colour = tone(&Theme::fault);
        setFormat(timeWidth, wordWidth + 2, colour);
    }
};

} // namespace

Monitor::Monitor(Transport& transport) {
    setAccessibleName("Monitor");
    setReadOnly(true);
    setFrameShape(QFrame::NoFrame);
    setLineWrapMode(QPlainTextEdit::NoWrap);
    setMaximumBlockCount(mostLines);
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPointSizeF(font().pointSizeF());
    setFont(fixed);
    setPlaceholderText("What is played, sent and heard appears here.");
    new WordColours{document()};

    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Monitor::flush);
    connect(&transport, &Transport::started, this, [this] {
        pending_.clear();
        clear();
    });
    connect(&transport, &Transport::traced, this, [this](const TraceLine& line) {
        const std::string message = line.message ? " " + formatMessage(*line.message) : "";
        const std::string detail = line.detail.empty() ? ""
                                   : line.message      ? " (" + line.detail + ")"
                                                       : " " + line.detail;
        log(toQt(formatMilliseconds(line.time)), toQt(wordName(line.word)),
            toQt(line.id + message + detail));
    });
    connect(&transport, &Transport::heard, this, [this](const Heard& input) {
        log(input.time ? toQt(formatMilliseconds(*input.time)) : "", "heard",
            toQt(formatMessage(input.message)));
    });
    connect(&transport, &Transport::troubled, this,
            [this](const QString& text) { log({}, "trouble", text); });
}

QSize Monitor::sizeHint() const {
    return {0, fontMetrics().lineSpacing() * 7};
}

QSize Monitor::minimumSizeHint() const {
    return {0, fontMetrics().lineSpacing() * 2};
}

void Monitor::log(const QString& time, const QString& word, const QString& rest) {
    constexpr qsizetype mostInABurst = 1000;
    if (pending_.size() == mostInABurst)
        pending_.removeFirst();
    pending_.append(time.rightJustified(timeWidth) + "  " + word.leftJustified(wordWidth) + " " +
                    rest.left(longestLine));
    if (!timer_.isActive())
        timer_.start(50);
}

void Monitor::flush() {
    if (!pending_.isEmpty())
        appendPlainText(std::exchange(pending_, {}).join('\n'));
}

} // namespace fermata::ui
