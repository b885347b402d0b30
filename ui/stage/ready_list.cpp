#include "ui/stage/ready_list.h"

#include "engine/core/inputs/control.h"
#include "model/text/names.h"
#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/look/theme.h"
#include "ui/session/problems.h"
#include "ui/session/session.h"
#include "ui/session/standby.h"
#include "ui/session/transport.h"

#include <QBoxLayout>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include <algorithm>

namespace fermata::ui {
namespace {

void showItem(const ReadyItem& item, QLabel& subject, QLabel& text) {
    const Theme& theme = Theme::current();
    // In the order of `ReadyItem::State`.
    const std::array<std::pair<QString, QColor>, 5> marks{{{"✓", theme.playing},
                                                           {"○", theme.faintText},
                                                           {"–", theme.faintText},
                                                           {"⚠", theme.attention},
                                                           {"✗", theme.fault}}};
    const auto& [mark, colour] = marks.at(static_cast<std::size_t>(item.state));
    subject.setText(mark + "  " + item.subject);
    subject.setStyleSheet("color: " + colour.name());
    text.setText(item.text);
}

QString verdictOn(const std::vector<ReadyItem>& items) {
    if (const auto troubles = std::ranges::count_if(items, &ReadyItem::isTrouble); troubles > 0)
        return toQt(countInWords(static_cast<std::size_t>(troubles), "thing")) + " to look at";
    return std::ranges::count(items, ReadyItem::State::Pending, &ReadyItem::state) > 0
               ? "Still checking…"
               : "Ready";
}

} // namespace

bool isGoKey(int key) {
    return key == Qt::Key_Space || key == Qt::Key_G || key == Qt::Key_Right ||
           key == Qt::Key_Down || key == Qt::Key_PageDown;
}

void showReadyList(Session& session, QWidget& over) {
    auto* list = new ReadyList{session, over};
    list->setAttribute(Qt::WA_DeleteOnClose);
    list->open();
}

ReadyList::ReadyList(Session& session, QWidget& over)
    : QDialog(&over), session_(session),
      pedals_(session.document().score(), session.transport().options()),
      verdict_(plainLabel({}, "heading")), rows_(new QGridLayout),
      lastHeard_(plainLabel("Nothing starts the piece while this list is open.", "hint")) {
    setWindowTitle("Ready?");
    setFocusPolicy(Qt::StrongFocus);
    verdict_->setAccessibleName("Verdict");
    lastHeard_->setAccessibleName("Last heard");
    auto* list = new QScrollArea;
    list->setAccessibleName("Ready list");
    list->setFrameShape(QFrame::NoFrame);
    list->setWidgetResizable(true);
    list->setWidget(new QWidget);
    list->widget()->setLayout(rows_);
    list->setStyleSheet(QString{"QLabel { font-size: %1pt; }"}.arg(font().pointSizeF() * 1.2));
    rows_->setAlignment(Qt::AlignTop);
    rows_->setContentsMargins(0, 6, 6, 6);
    rows_->setColumnStretch(0, 1);
    rows_->setColumnStretch(1, 4);
    rows_->setVerticalSpacing(9);
    QPushButton* retry = textButton("Retry ports", [this] { session_.transport().retryPorts(); });
    QPushButton* close = textButton("Close", [this] { reject(); });
    // Every key is for trying, so none may press a button or move in the list.
    for (QWidget* part : std::initializer_list<QWidget*>{list, retry, close})
        part->setFocusPolicy(Qt::NoFocus);

    auto* column = new QVBoxLayout{this};
    column->setContentsMargins(16, 14, 16, 14);
    column->addWidget(verdict_);
    column->addWidget(list, 1);
    QHBoxLayout* bottom = rowOf({lastHeard_, retry, close});
    bottom->setStretchFactor(lastHeard_, 1);
    column->addLayout(bottom);
    resize((QSize{56, 36} * fontMetrics().height()).boundedTo(over.size()));
    followSession();
}

void ReadyList::followSession() {
    const Transport* transport = &session_.transport();
    connect(transport, &Transport::heard, this, [this](const Heard& input) {
        if (input.message.type == MessageType::Go)
            return;
        pedals_.hear(input.message, steadyNow());
        lastHeard_->setText("Last heard: " + toQt(formatMessage(input.message)).left(80));
        refresh();
    });
    connect(transport, &Transport::portsChanged, this, &ReadyList::refresh);
    connect(transport, &Transport::started, this, &QDialog::reject);
    connect(&session_.standby(), &Standby::changed, this, &ReadyList::refresh);
    Problems& problems = session_.problems();
    connect(&problems, &Problems::changed, this, &ReadyList::refresh);
    if (!problems.areCurrent() && problems.state() != Problems::State::Checking)
        problems.checkLonger();
    session_.standby().setTrying(true);
}

void ReadyList::done(int result) {
    QDialog::done(result);
    session_.standby().setTrying(false);
}

void ReadyList::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        reject();
    if (event->isAutoRepeat() || !isGoKey(event->key()))
        return;
    ++keyPresses_;
    refresh();
}

void ReadyList::refresh() {
    std::vector<ReadyItem> items = readyItemsOf(session_);
    verdict_->setText(verdictOn(items));
    using State = ReadyItem::State;
    items.push_back(
        {keyPresses_ == 0 ? State::Pending : State::Ready, "GO key",
         keyPresses_ == 0
             ? "Press Space, or the page turner, now"
             : "Heard " + toQt(countInWords(static_cast<std::size_t>(keyPresses_), "time"))});
    std::ranges::move(pedals_.items(), std::back_inserter(items));
    if (std::exchange(shown_, items) != items)
        showItems(items);
}

void ReadyList::showItems(const std::vector<ReadyItem>& items) {
    for (; labels_.size() > items.size(); labels_.pop_back()) {
        delete labels_.back().first;
        delete labels_.back().second;
    }
    const auto addLabel = [this](int column) {
        QLabel* label = plainLabel({});
        label->setAlignment(Qt::AlignTop);
        rows_->addWidget(label, static_cast<int>(labels_.size()), column);
        return label;
    };
    while (labels_.size() < items.size()) {
        QLabel* subject = addLabel(0);
        labels_.emplace_back(subject, addLabel(1));
    }
    for (std::size_t row = 0; row < items.size(); ++row)
        showItem(items[row], *labels_[row].first, *labels_[row].second);
}

} // namespace fermata::ui
