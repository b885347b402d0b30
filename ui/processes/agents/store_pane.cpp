#include "ui/processes/agents/store_pane.h"

#include "model/text/names.h"
#include "ui/base/text.h"
#include "ui/forms/field.h"
#include "ui/forms/widgets.h"
#include "ui/look/theme.h"
#include "ui/processes/common/process_selection.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollBar>
#include <QVBoxLayout>

namespace fermata::ui {
namespace {

constexpr std::size_t mostStoreLines = 2000;
constexpr std::size_t mostUnitsKept = 200;

} // namespace

StorePane::StorePane(ProcessSelection& selection)
    : selection_(selection), step_(textButton("Step", [this] { step(); })),
      back_(textButton("Back", [this] { back(); })),
      restart_(textButton("Restart", [this] { restart(); })), input_(new QLineEdit),
      store_(new QPlainTextEdit) {
    step_->setToolTip("Run one time unit, in silence and without the score.");
    input_->setAccessibleName("Input");
    input_->setPlaceholderText("Input");
    input_->setToolTip(
        "What the next unit hears, with ; between messages:\nnote_on 1 60 80; /stop");
    connect(input_, &QLineEdit::returnPressed, this, &StorePane::step);
    store_->setAccessibleName("Store");
    store_->setReadOnly(true);
    store_->setFont(fixedWidth(font()));
    store_->setMinimumHeight(2 * store_->fontMetrics().height());
    store_->setPlaceholderText("Step runs one time unit, and shows its store here.");

    auto* layout = new QVBoxLayout{this};
    layout->setContentsMargins({});
    layout->addLayout(rowOf({step_, back_, restart_, input_}));
    layout->addWidget(store_, 1);
    for (const auto change : {&Transport::statusChanged, &Transport::finished})
        connect(&selection.session().transport(), change, this, &StorePane::display);
}

void StorePane::followProgram() {
    const auto* process = selection_.as<AgentsProcess>();
    if (const auto open = process ? process->program.compiled : nullptr; open != program_) {
        program_ = open;
        restart();
    }
    display();
}

void StorePane::restart() {
    standalone_.reset();
    units_.clear();
    ahead_ = 0;
    count_ = 0;
    display();
}

void StorePane::back() {
    ++ahead_;
    display();
}

void StorePane::step() {
    commitTyping();
    const auto* process = selection_.as<AgentsProcess>();
    if (process == nullptr)
        return;
    if (ahead_ > 0) {
        --ahead_;
        display();
        return;
    }
    if (!standalone_)
        standalone_.emplace(program_, PerformanceOptions{}.seed);
    const Time time = count_ * process->pulse.value_or(Millis{1000});
    if (const auto heard = hearInputs(time); !heard) {
        showText(heard.error().message);
        return;
    }
    ++count_;
    if (units_.size() == mostUnitsKept)
        units_.erase(units_.begin());
    const agents::Report report = standalone_->step(time, mostStoreLines);
    units_.push_back(formatReport(report) + (report.isLast ? "No agent is left." : ""));
    input_->clear();
    display();
}

Result<void> StorePane::hearInputs(Time time) {
    std::vector<Message> messages;
    for (const QString& text : input_->text().split(';')) {
        if (text.trimmed().isEmpty())
            continue;
        auto message = parseInput(text.toStdString());
        if (!message)
            return failure("The input " + inQuotes(text.trimmed().toStdString()) + ": " +
                           message.error().message);
        messages.push_back(std::move(*message));
    }
    for (const Message& message : messages)
        standalone_->hear(message, time);
    return {};
}

void StorePane::display() {
    const ProcessStatus* live = selection_.as<AgentsProcess>() ? selection_.status() : nullptr;
    step_->setEnabled(!live);
    input_->setEnabled(!live);
    back_->setEnabled(!live && ahead_ + 1 < units_.size());
    restart_->setEnabled(!live && !units_.empty());
    showText(live ? live->text : units_.empty() ? "" : units_[units_.size() - 1 - ahead_]);
}

/// The view stays where it was scrolled to, so that one variable can be watched.
void StorePane::showText(const std::string& text) {
    if (store_->toPlainText() == toQt(text))
        return;
    const int scrolled = store_->verticalScrollBar()->value();
    store_->setPlainText(toQt(text));
    store_->verticalScrollBar()->setValue(scrolled);
}

} // namespace fermata::ui
