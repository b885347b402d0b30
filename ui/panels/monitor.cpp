#include "ui/panels/monitor.h"

#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/look/theme.h"
#include "ui/session/failures.h"
#include "ui/session/transport.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSyntaxHighlighter>

#include <ranges>

namespace fermata::ui {
namespace {

constexpr int mostLines = 5000;
constexpr std::size_t mostKept = 50'000;
constexpr qsizetype mostInABurst = 1000;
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
        else if (QStringList{"armed", "held", "timeout", "modified", "fallback", "undone"}.contains(
                     word))
            colour = tone(&Theme::event);
        else if (QStringList{"refused", "muted", "broken", "trouble", "inconsistent", "fault",
                             "halted"}
                     .contains(word))
            colour = tone(&Theme::fault);
        setFormat(timeWidth, static_cast<int>(word.size()) + 2, colour);
    }
};

} // namespace

Monitor::Monitor(Transport& transport, const Failures& failures)
    : lines_(new QPlainTextEdit), filter_(new QLineEdit) {
    setAccessibleName("Monitor");
    lines_->setAccessibleName("Monitor lines");
    lines_->setReadOnly(true);
    lines_->setFrameShape(QFrame::NoFrame);
    lines_->setLineWrapMode(QPlainTextEdit::NoWrap);
    lines_->setMaximumBlockCount(mostLines);
    lines_->setFont(fixedWidth(font()));
    lines_->setPlaceholderText("What is played, sent and heard appears here.");
    new WordColours{lines_->document()};
    placeFilters();

    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, [this] { flush(false); });
    follow(transport);
    connect(&failures, &Failures::occurred, this, [this](const QString& cause) {
        log(Side::Score, {}, "trouble", "internal error: " + cause.toStdString());
    });
}

void Monitor::placeFilters() {
    filter_->setAccessibleName("Filter");
    filter_->setPlaceholderText("Filter");
    filter_->setToolTip(
        "Shows the lines that hold all of these words, and none that follow a minus");
    filter_->setClearButtonEnabled(true);
    connect(filter_, &QLineEdit::textChanged, this, [this] { flush(true); });
    QHBoxLayout* boxes = rowOf({});
    const std::array names{"In", "Out", "Score"};
    for (std::size_t side = 0; side < sides_.size(); ++side) {
        auto* box = sides_.at(side) = new QCheckBox{names.at(side)};
        box->setAccessibleName("Monitor " + box->text().toLower());
        box->setChecked(true);
        connect(box, &QCheckBox::toggled, this, [this] { flush(true); });
        boxes->addWidget(box);
    }
    auto* controls = new QWidget;
    controls->setFixedWidth(fontMetrics().height() * 14);
    auto* column = new QVBoxLayout{controls};
    column->setContentsMargins(4, 4, 8, 4);
    column->addWidget(filter_);
    column->addLayout(boxes);
    column->addWidget(textButton("Clear", [this] {
        entries_.clear();
        flush(true);
    }));
    column->addStretch();
    setLayout(rowOf({lines_, controls}));
}

void Monitor::follow(Transport& transport) {
    connect(&transport, &Transport::traced, this, [this, &transport](const TraceLine& line) {
        const std::string message = line.message ? " " + formatMessage(*line.message) : "";
        const std::string detail = line.detail.empty() ? ""
                                   : line.message      ? " (" + line.detail + ")"
                                                       : " " + line.detail;
        log(line.word == Word::Send ? Side::Output : Side::Score,
            transport.isPlaying() ? std::optional{line.time} : std::nullopt,
            toQt(wordName(line.word)), line.id + message + detail);
    });
    connect(&transport, &Transport::sentByHand, this, [this](const Message& message) {
        log(Side::Output, {}, "send", "- " + formatMessage(message));
    });
    connect(&transport, &Transport::heard, this, [this](const Heard& input) {
        log(Side::Input, input.time, "heard", formatMessage(input.message));
    });
    connect(&transport, &Transport::noticed, this,
            [this](const QString& text) { log(Side::Score, {}, "trouble", text.toStdString()); });
}

void Monitor::log(Side side, std::optional<Time> time, const QString& word,
                  const std::string& rest) {
    const QString when = time ? toQt(formatMilliseconds(*time)) : "";
    entries_.push_back({side, when.rightJustified(timeWidth) + "  " +
                                  word.leftJustified(wordWidth) + " " +
                                  toQt(rest).left(longestLine)});
    if (entries_.size() > mostKept)
        entries_.pop_front();
    ++pending_;
    if (!timer_.isActive())
        timer_.start(50);
}

void Monitor::flush(bool all) {
    const QStringList words = filter_->text().split(' ', Qt::SkipEmptyParts);
    const auto passes = [&](const Entry& entry) {
        return sides_.at(static_cast<std::size_t>(entry.side))->isChecked() &&
               std::ranges::all_of(words, [&](const QString& word) {
                   const bool isExcluded = word.size() > 1 && word.startsWith('-');
                   return entry.text.contains(word.mid(isExcluded ? 1 : 0), Qt::CaseInsensitive) !=
                          isExcluded;
               });
    };
    const std::size_t count = all ? entries_.size() : pending_;
    pending_ = 0;
    QStringList passed;
    for (const Entry& entry : entries_ | std::views::reverse | std::views::take(count))
        if (passed.size() < mostInABurst && passes(entry))
            passed.prepend(entry.text);
    if (all)
        lines_->clear();
    if (!passed.isEmpty())
        lines_->appendPlainText(passed.join('\n'));
}

} // namespace fermata::ui
