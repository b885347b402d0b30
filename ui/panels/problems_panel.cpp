#include "ui/panels/problems_panel.h"

#include "engine/core/inputs/control.h"
#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/look/theme.h"
#include "ui/session/problems.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/timeline.h"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

#include <algorithm>

namespace fermata::ui {
namespace {

/// A witness is played from this long before the fault.
constexpr Millis leadIn{4000};
constexpr std::size_t mostFindingsListed = 1000;

QListWidgetItem* itemFor(const Finding& finding) {
    const Theme& theme = Theme::current();
    const std::array colours{theme.fault, theme.attention, theme.faintText};
    const bool isProof = finding.code == Finding::Code::Proved;
    const bool isVerdict = isProof || finding.code == Finding::Code::Unknown;
    const QString word = toQt(isVerdict ? codeName(finding.code) : levelName(finding.level()));
    return new QListWidgetItem{
        swatch(isProof ? theme.playing : colours.at(static_cast<std::size_t>(finding.level()))),
        capitalised(word) + ": " + toQt(finding.message)};
}

QString checkSummaryOf(const Problems& problems) {
    switch (problems.state()) {
    case Problems::State::Checking:
        return QString{"Checking… %1%"}.arg(static_cast<int>(100 * problems.progress()));
    case Problems::State::Cancelled: return "The check was cancelled.";
    case Problems::State::Failed: return "The check was stopped by an internal error.";
    case Problems::State::Postponed: return "The check waits until the piece stops.";
    case Problems::State::Checked: break;
    }
    return problems.findings().empty() ? "No performance can go wrong."
                                       : toQt(tallyOf(problems.findings()));
}

} // namespace

ProblemsPanel::ProblemsPanel(Session& session, Timeline& timeline)
    : session_(session), timeline_(timeline), list_(new QListWidget),
      summary_(plainLabel({}, "hint")), show_(textButton("Show me", [this] { showWitness(); })),
      cancel_(textButton("Cancel check", [this] { session_.problems().cancel(); })),
      again_(textButton("Check further", [this] { session_.problems().checkLonger(); })) {
    setAccessibleName("Problems");
    summary_->setAccessibleName("Check summary");
    list_->setAccessibleName("Findings");
    list_->setFrameShape(QFrame::NoFrame);
    list_->setWordWrap(true);
    list_->setSpacing(2);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    show_->setToolTip("Plays, in silence, a performance in which this happens");
    again_->setToolTip("Searches again, for longer");

    auto* controls = new QWidget;
    controls->setFixedWidth(fontMetrics().averageCharWidth() * 34);
    auto* column = new QVBoxLayout{controls};
    column->setContentsMargins(4, 4, 8, 4);
    column->addLayout(rowOf({show_, cancel_, again_, nullptr}));
    column->addWidget(summary_);
    column->addStretch();
    setLayout(rowOf({list_, controls}));

    connect(&session.problems(), &Problems::changed, this, &ProblemsPanel::refresh);
    connect(&progressTimer_, &QTimer::timeout, this, &ProblemsPanel::refreshControls);
    connect(list_, &QListWidget::itemSelectionChanged, this, &ProblemsPanel::selectObjects);
    connect(list_, &QListWidget::itemDoubleClicked, this, &ProblemsPanel::showWitness);
    refresh();
}

void ProblemsPanel::refresh() {
    const Problems& problems = session_.problems();
    if (problems.state() == Problems::State::Checked || problems.findings().empty()) {
        const QSignalBlocker quiet{list_};
        list_->clear();
        const std::span findings{problems.findings()};
        for (const Finding& finding : findings.first(std::min(findings.size(), mostFindingsListed)))
            list_->addItem(itemFor(finding));
        list_->setCurrentRow(0, QItemSelectionModel::NoUpdate);
    }
    list_->setEnabled(problems.areCurrent());
    if (problems.state() == Problems::State::Checking)
        progressTimer_.start(200);
    else
        progressTimer_.stop();
    refreshControls();
}

void ProblemsPanel::refreshControls() {
    const Problems& problems = session_.problems();
    const bool isChecking = problems.state() == Problems::State::Checking;
    summary_->setText(checkSummaryOf(problems));
    show_->setEnabled(picked() != nullptr && picked()->witness);
    cancel_->setVisible(isChecking);
    again_->setVisible(
        problems.state() == Problems::State::Cancelled ||
        problems.state() == Problems::State::Failed ||
        (problems.state() == Problems::State::Checked &&
         std::ranges::count(problems.findings(), Finding::Code::Unknown, &Finding::code) > 0));
}

const Finding* ProblemsPanel::picked() const {
    const Problems& problems = session_.problems();
    const auto row = static_cast<std::size_t>(list_->currentRow());
    return problems.areCurrent() && row < problems.findings().size() ? &problems.findings()[row]
                                                                     : nullptr;
}

void ProblemsPanel::selectObjects() {
    refreshControls();
    const Finding* finding = picked();
    if (finding == nullptr)
        return;
    if (finding->code == Finding::Code::Refusable) {
        session_.selection().selectReaction(finding->objects.front());
        return;
    }
    std::vector<std::string> ids = finding->objects;
    std::erase_if(ids, [this](const std::string& id) { return !session_.shown().find(id); });
    session_.selection().select(std::move(ids));
    timeline_.revealSelection();
}

void ProblemsPanel::showWitness() {
    if (picked() == nullptr || !picked()->witness)
        return;
    Transport& transport = session_.transport();
    if (transport.isPlaying() && !transport.isReplaying()) {
        session_.say({"Stop the piece first.", Remark::Tone::Refusal});
        return;
    }
    selectObjects();
    const auto [text, time] = *picked()->witness;
    const QString message = toQt(picked()->message);
    const auto shown = readTake(text).and_then([&, time = time](Take take) {
        take.lines.push_back({time + Time{1}, control::pause()});
        return transport.replay(session_.document().score(), take, false,
                                std::max<Time>(time - leadIn, {}));
    });
    session_.say(shown ? Remark{message + " The replay pauses there; Space ends it."}
                       : Remark{toQt(shown.error().message), Remark::Tone::Failure});
}

} // namespace fermata::ui
