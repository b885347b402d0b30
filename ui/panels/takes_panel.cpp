#include "ui/panels/takes_panel.h"

#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/session/session.h"
#include "ui/session/takes.h"
#include "ui/session/transport.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QFileDialog>
#include <QListWidget>
#include <QPushButton>

namespace fermata::ui {

TakesPanel::TakesPanel(Session& session, Takes& takes)
    : session_(session), takes_(takes), list_(new QListWidget),
      overlay_(new QCheckBox{"Show over the page"}), audible_(new QCheckBox{"Replay with sound"}) {
    setAccessibleName("Takes");
    list_->setAccessibleName("Take list");
    list_->setFrameShape(QFrame::NoFrame);
    overlay_->setAccessibleName(overlay_->text());
    overlay_->setToolTip("Outlines each box where it was in this take");
    audible_->setAccessibleName(audible_->text());
    audible_->setToolTip("A replay then sends its messages to the outputs");
    const auto replay = [this] {
        withPick([this](std::size_t index) { return takes_.replay(index, audible_->isChecked()); });
    };
    QPushButton* play = textButton("Replay", replay);
    QPushButton* save = textButton(
        "Save take…", [this] { withPick([this](std::size_t index) { return saveFile(index); }); });
    QPushButton* resume = textButton(
        "Resume", [this] { withPick([this](std::size_t index) { return resumeTake(index); }); });
    resume->setToolTip("Goes on live from where this take was stopped");
    needPick_ = {play, resume, save, overlay_, audible_};

    auto* controls = new QVBoxLayout;
    controls->setContentsMargins(4, 4, 8, 4);
    controls->addLayout(
        rowOf({play, resume, save, textButton("Open take…", [this] { openFile(); })}));
    controls->addWidget(overlay_);
    controls->addWidget(audible_);
    controls->addStretch();
    QHBoxLayout* row = rowOf({});
    row->addWidget(list_, 1);
    row->addLayout(controls);
    setLayout(row);

    connect(&takes, &Takes::changed, this, &TakesPanel::refresh);
    connect(list_, &QListWidget::itemDoubleClicked, this, replay);
    connect(list_, &QListWidget::currentRowChanged, this, &TakesPanel::showOverlay);
    connect(overlay_, &QCheckBox::toggled, this, &TakesPanel::showOverlay);
    refresh();
}

void TakesPanel::refresh() {
    list_->clear();
    for (const KeptTake& kept : takes_.all())
        list_->addItem(QString{"Take %1:  %2"}.arg(list_->count() + 1).arg(kept.name));
    const bool hasAny = list_->count() > 0;
    for (QWidget* widget : needPick_)
        widget->setEnabled(hasAny);
    list_->setEnabled(hasAny);
    if (hasAny)
        list_->setCurrentRow(list_->count() - 1);
    else
        list_->addItem("Each performance is kept here.");
}

void TakesPanel::withPick(const std::function<Result<void>(std::size_t)>& use) {
    const auto index = static_cast<std::size_t>(list_->currentRow());
    if (index >= takes_.all().size())
        return;
    if (const auto used = use(index); !used)
        session_.say({toQt(used.error().message), Remark::Tone::Failure});
}

void TakesPanel::showOverlay() {
    session_.setOverlay({});
    if (overlay_->isChecked())
        withPick([this](std::size_t index) { return takes_.showOverPage(index); });
}

Result<void> TakesPanel::resumeTake(std::size_t index) {
    if (session_.isPlaying() && !session_.transport().isReplaying())
        return failure("The piece is playing. Stop it first.");
    return takes_.resume(index).map_error(
        [](const Error& error) { return Error{"Not resumed: " + error.message}; });
}

void TakesPanel::openFile() {
    const std::filesystem::path& score = session_.document().path();
    const QString path = QFileDialog::getOpenFileName(
        this, "Open take", score.empty() ? takes_.folder() : fromPath(score.parent_path()),
        "Takes (*.take);;All files (*)");
    if (const auto opened = path.isEmpty() ? Result<void>{} : takes_.open(path); !opened)
        session_.say({toQt(opened.error().message), Remark::Tone::Failure});
}

Result<void> TakesPanel::saveFile(std::size_t index) {
    QFileDialog dialog{this, "Save take", fromPath(session_.document().path().parent_path()),
                       "Takes (*.take)"};
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("take");
    return dialog.exec() == QDialog::Accepted ? takes_.save(index, dialog.selectedFiles().value(0))
                                              : Result<void>{};
}

} // namespace fermata::ui
