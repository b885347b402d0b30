#include "ui/stage/stage_view.h"

#include "engine/core/inputs/control.h"
#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/look/theme.h"
#include "ui/session/problems.h"
#include "ui/session/session.h"
#include "ui/session/standby.h"
#include "ui/session/transport.h"
#include "ui/stage/ready_list.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>
#include <QStyle>

#include <algorithm>

namespace fermata::ui {
namespace {

constexpr double warningSize = 6;

/// It is dark whatever the editor's theme, so that it does not light the stage.
QString stageStyle() {
    const Theme& theme = Theme::dark();
    return QString{R"(
        QLabel { color: %1; }
        QLabel[role="hint"] { color: %2; }
        QLabel[role="error"] { color: %3; }
        QLabel[role="armed"] { color: %4; }
        QLabel[role="playing"] { color: %5; }
        QLabel[role="alarm"] { color: black; background: %3; }
        QPushButton { color: %1; background: %6; border: 0; border-radius: 10px; padding: 10px 18px; }
        QPushButton:pressed { background: %7; }
        QPushButton[role="armed"] { color: black; background: %4; }
        QPushButton[role="playing"] { color: black; background: %5; }
        QPushButton[role="hint"] { color: %2; }
        QProgressBar { background: %6; border: 0; }
        QProgressBar::chunk { background: %4; }
    )"}
        .arg(theme.text.name(), theme.faintText.name(), theme.fault.name(), theme.attention.name(),
             theme.playing.name(), theme.window.name(), theme.raised.name());
}

void setRole(QWidget& widget, const char* role) {
    if (widget.property("role") == role)
        return;
    widget.setProperty("role", role);
    widget.style()->polish(&widget);
    widget.update();
}

void setTextHeight(QWidget& widget, double pixels, bool bold) {
    QFont font = widget.font();
    font.setPixelSize(std::max(static_cast<int>(pixels), 9));
    font.setBold(bold);
    widget.setFont(font);
}

/// Makes the text smaller, as far as a third, until all of it is in view.
void shrinkToFit(QLabel& label, double pixels) {
    for (int tenths = 10; tenths >= 3; --tenths) {
        setTextHeight(label, pixels * tenths / 10, label.font().bold());
        const QRect needed = label.fontMetrics().boundingRect(
            label.rect(), label.wordWrap() ? Qt::TextWordWrap : 0, label.text());
        if (needed.width() <= label.width() - 2 * label.margin() &&
            needed.height() <= label.height())
            return;
    }
}

QString troubleOf(Session& session) {
    QStringList troubles;
    const auto& ports = session.transport().ports();
    const auto missing = std::ranges::find_if(ports, [](const PortStatus& status) {
        return status.state == PortStatus::State::Failed ||
               (status.state == PortStatus::State::Absent && !status.port.address.empty());
    });
    if (missing != ports.end())
        troubles.append("⚠ " + toQt(missing->description));
    if (session.remark().tone == Remark::Tone::Failure)
        troubles.append("⚠ " + session.remark().text.section(". ", 0, 0));
    if (!troubles.isEmpty() || session.isPlaying())
        return troubles.join('\n');
    if (const std::size_t errors = session.problems().count(Finding::Level::Error); errors > 0)
        return QString{"⚠ This score has %1 error%2: press R."}.arg(errors).arg(errors == 1 ? ""
                                                                                            : "s");
    QStringList subjects;
    for (const ReadyItem& item : readyItemsOf(session))
        if (item.isTrouble())
            subjects.append(item.subject);
    return subjects.isEmpty() ? "" : "⚠ Not ready: " + subjects.join(", ") + ". Press R.";
}

} // namespace

StageView::StageView(Session& session, QWidget& editor, std::function<bool()> mayLeave)
    : QWidget(&editor, Qt::Window), session_(session), mayLeave_(std::move(mayLeave)),
      title_(addLabel("Piece", 3.2, "hint")), trouble_(addLabel("Stage trouble", 3.6, "error")),
      clock_(addLabel("Stage clock", 5)), cue_(addLabel("Next cue", 15)),
      notes_(addLabel("Cue notes", 5.5)), status_(addLabel("Cue state", 8)),
      countdown_(addLabel("Countdown", 6)), sounding_(addLabel("Sounding", 5, "playing")),
      coming_(addLabel("Cues to come", 5)),
      keyboardLost_(addLabel("Keyboard warning", warningSize, "alarm")),
      timeLeft_(new QProgressBar),
      go_(addButton("GO", {}, [this] { session_.standby().pressGo(); })) {
    setAccessibleName("Stage");
    setWindowTitle("Stage");
    setWindowModality(Qt::WindowModal);
    setFocusPolicy(Qt::StrongFocus);
    setStyleSheet(stageStyle());
    sizes_.back().second = 16;
    go_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    go_->setToolTip("GO (Space)");
    for (QLabel* label : {cue_, notes_})
        label->setWordWrap(true);
    for (QLabel* label : {notes_, sounding_, coming_})
        label->setAlignment(Qt::AlignTop);
    for (QLabel* label : {clock_, countdown_})
        label->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    timeLeft_->setAccessibleName("Time left");
    timeLeft_->setTextVisible(false);
    timeLeft_->setRange(0, 1000);
    timeLeft_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    placeParts();
    keyboardLost_->setParent(this);
    keyboardLost_->setText("THE KEYS ARE IN ANOTHER WINDOW\nClick here to get them back");
    keyboardLost_->setAlignment(Qt::AlignCenter);
    keyboardLost_->setMargin(24);
    followTransport();
    followRefusals();
}

QLabel* StageView::addLabel(const QString& name, double size, const char* role) {
    QLabel* label = plainLabel({}, role);
    label->setAccessibleName(name);
    label->setWordWrap(false);
    // No text, however long, moves anything else.
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    sizes_.emplace_back(label, size);
    return label;
}

QPushButton* StageView::addButton(const QString& name, const QString& key,
                                  std::function<void()> action) {
    auto* button = new QPushButton{key.isEmpty() ? name : name + "  (" + key + ")"};
    button->setAccessibleName(name);
    button->setFocusPolicy(Qt::NoFocus);
    // On the press and not the release, as with a pedal.
    connect(button, &QPushButton::pressed, this, std::move(action));
    sizes_.emplace_back(button, 2.6);
    return button;
}

void StageView::placeParts() {
    const auto stack = [](QBoxLayout::Direction direction,
                          std::initializer_list<std::pair<QWidget*, int>> parts) {
        auto* layout = new QBoxLayout{direction};
        for (const auto& [widget, share] : parts)
            layout->addWidget(widget, share);
        return layout;
    };
    const auto listUnder = [&](const QString& heading, QLabel* list) {
        QLabel* label = addLabel(heading + " heading", 3, "hint");
        label->setText(heading);
        return stack(QBoxLayout::TopToBottom, {{label, 1}, {list, 6}});
    };
    auto* lists = new QHBoxLayout;
    lists->addLayout(listUnder("Sounding", sounding_), 1);
    lists->addLayout(listUnder("Then", coming_), 1);
    lists->addWidget(go_, 1);

    auto* column = new QVBoxLayout{this};
    column->setSizeConstraint(QLayout::SetNoConstraint); // The screen decides its size.
    column->addLayout(stack(QBoxLayout::LeftToRight, {{title_, 2}, {trouble_, 5}, {clock_, 1}}), 7);
    column->addWidget(cue_, 21);
    column->addWidget(notes_, 15);
    column->addLayout(stack(QBoxLayout::LeftToRight, {{status_, 1}, {countdown_, 1}}), 11);
    column->addWidget(timeLeft_, 2);
    column->addSpacing(8);
    column->addLayout(lists, 31);
    column->addSpacing(8);
    placeButtons(*column);
}

void StageView::placeButtons(QBoxLayout& column) {
    Transport* transport = &session_.transport();
    const auto submit = [transport](Message (*command)()) {
        return [transport, command] { transport->submit(command()); };
    };
    undo_ = addButton("Undo GO", "U", [this] { session_.standby().pressUndoGo(); });
    whilePlaying_ = {addButton("Pause", "K", [transport] { transport->togglePause(); }), undo_};
    whileStopped_ = {addButton("Beginning", "Home", [this] { standBy(); }),
                     addButton("Ready?", "R", [this] { checkReadiness(); })};
    column.addLayout(rowOf(
        {addButton("Back", "←", submit(control::back)),
         addButton("Panic", "Esc", submit(control::panic)), whilePlaying_[0], whilePlaying_[1],
         whileStopped_[0], whileStopped_[1], nullptr,
         addButton("Leave", "F11", [this] { QTimer::singleShot(0, this, &QWidget::close); })}));
}

void StageView::followTransport() {
    const Transport* transport = &session_.transport();
    for (const auto change :
         {&Transport::ticked, &Transport::statusChanged, &Transport::portsChanged})
        connect(transport, change, this, &StageView::refresh);
    connect(&session_.standby(), &Standby::changed, this, &StageView::refresh);
    connect(&session_.problems(), &Problems::changed, this, &StageView::refresh);
    connect(&session_, &Session::shownChanged, this, &StageView::refresh);
    connect(&session_.failures(), &Failures::changed, this, [this] {
        refresh();
        update();
    });
}

void StageView::followRefusals() {
    const Transport* transport = &session_.transport();
    connect(transport, &Transport::started, this, &StageView::withdrawRefusal);
    connect(transport, &Transport::traced, this, [this](const TraceLine& line) {
        if (line.word == Word::Ignored && !session_.standby().isTrying())
            refuse("Ignored: " + toQt(line.detail));
        else if (answersAPress(line.word))
            withdrawRefusal();
    });
    connect(&session_, &Session::remarkChanged, this, [this] {
        if (session_.remark().tone == Remark::Tone::Refusal)
            refuse(session_.remark().text);
        refresh();
    });
    flash_.setSingleShot(true);
    refusalTimer_.setSingleShot(true);
    connect(&flash_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&refusalTimer_, &QTimer::timeout, this, &StageView::refresh);
}

void StageView::enter() {
    session_.standby().setOnStage(true);
    session_.setLocked(true);
    setScreen(parentWidget()->screen());
    setGeometry(parentWidget()->screen()->geometry());
    showFullScreen();
    activateWindow();
    setFocus();
    refresh();
}

void StageView::standBy() {
    if (session_.isPlaying()) {
        refuse("The piece is playing. Esc stops it.");
    } else {
        session_.standby().rewind();
        withdrawRefusal();
    }
    session_.failures().dismiss();
    refresh();
}

void StageView::checkReadiness() {
    if (session_.isPlaying())
        refuse("The Ready? list is for before the start.");
    else
        showReadyList(session_, *this);
}

void StageView::withdrawRefusal() {
    if (!refusalTimer_.isActive())
        return;
    refusalTimer_.stop();
    refresh();
}

void StageView::refuse(const QString& reason) {
    if (!isVisible())
        return;
    refusal_ = reason;
    flash_.start(350);
    refusalTimer_.start(2500);
    refresh();
    update();
}

void StageView::refresh() {
    if (!isVisible())
        return;
    const StageText text = stageTextFor(session_);
    const std::string& title = session_.shown().score().title;
    const auto show = [this](QLabel* label, const QString& words) {
        if (label->text() == words)
            return;
        label->setText(words);
        shrinkToFit(*label,
                    std::ranges::find(sizes_, label, &Size::first)->second * height() / 100);
    };
    show(title_, title.empty() ? session_.document().name() : toQt(title));
    show(trouble_, refusalTimer_.isActive() ? refusal_ : troubleOf(session_));
    show(clock_, text.clock);
    show(cue_, text.cue);
    show(notes_, text.notes);
    show(status_, text.status);
    show(countdown_, text.countdown);
    show(sounding_, text.sounding.join('\n'));
    show(coming_, text.coming.join('\n'));

    const bool isArmed = text.state == StageText::State::Armed;
    timeLeft_->setValue(static_cast<int>(1000 * text.timeLeft.value_or(isArmed ? 1 : 0)));
    const char* role = isArmed ? "armed" : text.state == StageText::State::Given ? "playing" : "";
    setRole(*cue_, role);
    setRole(*status_, text.state == StageText::State::Paused ? "error" : role);
    setRole(*go_, isArmed ? "armed" : text.state == StageText::State::Standby ? "playing" : "hint");
    refreshButtons();
}

void StageView::refreshButtons() {
    // Those that go are hidden first, so that the row never asks for the room of all.
    const bool isPlaying = session_.isPlaying();
    for (QPushButton* button : isPlaying ? whileStopped_ : whilePlaying_)
        button->hide();
    for (QPushButton* button : isPlaying ? whilePlaying_ : whileStopped_)
        button->show();
    setRole(*undo_, session_.transport().status().undoable.empty() ? "hint" : "");
    if (const bool isLost = !hasFocus() && !session_.standby().isTrying();
        isLost == keyboardLost_->isHidden()) {
        keyboardLost_->setVisible(isLost);
        update();
    }
}

void StageView::focusInEvent(QFocusEvent*) {
    refresh();
}

void StageView::focusOutEvent(QFocusEvent*) {
    refresh();
}

void StageView::keyPressEvent(QKeyEvent* event) {
    if (event->isAutoRepeat())
        return;
    if (event->matches(QKeySequence::Quit) || event->keyCombination() == (Qt::CTRL | Qt::Key_Q)) {
        if (close())
            parentWidget()->close();
        return;
    }
    if (isGoKey(event->key()))
        session_.standby().pressGo();
    switch (event->key()) {
    case Qt::Key_U: session_.standby().pressUndoGo(); break;
    case Qt::Key_R: checkReadiness(); break;
    case Qt::Key_Escape: session_.transport().submit(control::panic()); break;
    case Qt::Key_B:
    case Qt::Key_Left:
    case Qt::Key_Backspace: session_.transport().submit(control::back()); break;
    case Qt::Key_K: session_.transport().togglePause(); break;
    case Qt::Key_Home: standBy(); break;
    case Qt::Key_F11: close(); break;
    default: break;
    }
}

void StageView::closeEvent(QCloseEvent* event) {
    event->setAccepted(mayLeave_());
    if (!event->isAccepted())
        return;
    session_.setLocked(false);
    session_.standby().setOnStage(false);
}

void StageView::resizeEvent(QResizeEvent*) {
    layout()->setContentsMargins(width() / 30, height() / 50, width() / 30, height() / 40);
    layout()->activate();
    for (const auto& [widget, size] : sizes_) {
        setTextHeight(*widget, size * height() / 100,
                      widget == cue_ || widget == status_ || widget == go_ ||
                          widget == keyboardLost_);
        if (auto* label = qobject_cast<QLabel*>(widget))
            shrinkToFit(*label, size * height() / 100);
    }
    layout()->activate();
    // Over the two lists, so that the cue and the GO button stay in view.
    keyboardLost_->setGeometry(
        QRect{QPoint{sounding_->x(), go_->y()}, coming_->geometry().bottomRight()});
    shrinkToFit(*keyboardLost_, warningSize * height() / 100);
}

void StageView::paintEvent(QPaintEvent*) {
    const QColor background =
        session_.failures().isEmpty() ? QColor{Qt::black} : Theme::failureBackground;
    QPainter painter{this};
    const int frame = keyboardLost_->isHidden() ? 0 : height() / 60;
    if (frame > 0)
        painter.fillRect(rect(), Theme::dark().fault);
    painter.fillRect(rect().adjusted(frame, frame, -frame, -frame),
                     isRefusing() ? blend(background, Theme::dark().fault, 0.45F) : background);
}

} // namespace fermata::ui
