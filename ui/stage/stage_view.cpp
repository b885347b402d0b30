#include "ui/stage/stage_view.h"

#include "engine/core/inputs/control.h"
#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/look/theme.h"
#include "ui/session/problems.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>
#include <QStyle>

namespace fermata::ui {
namespace {

/// It is dark whatever the editor's theme, so that it does not light the stage.
QString stageStyle() {
    const Theme& theme = Theme::dark();
    return QString{R"(
        QLabel { color: %1; }
        QLabel[role="hint"] { color: %2; }
        QLabel[role="error"] { color: %3; }
        QLabel[role="armed"] { color: %4; }
        QLabel[role="playing"] { color: %5; }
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
        if (needed.width() <= label.width() && needed.height() <= label.height())
            return;
    }
}

QString troubleOf(Session& session) {
    for (const PortStatus& status : session.transport().ports())
        if (status.state == PortStatus::State::Failed ||
            (status.state == PortStatus::State::Absent && !status.port.address.empty()))
            return "⚠ " + toQt(status.description);
    const std::size_t errors = session.problems().count(Finding::Level::Error);
    if (errors == 0 || session.isPlaying())
        return {};
    return QString{"⚠ This score has %1 error%2: see the Problems panel."}.arg(errors).arg(
        errors == 1 ? "" : "s");
}

} // namespace

StageView::StageView(Session& session, QWidget& editor, std::function<bool()> mayLeave)
    : QWidget(&editor, Qt::Window), session_(session), mayLeave_(std::move(mayLeave)),
      title_(addLabel("Piece", 3.2, "hint")), trouble_(addLabel("Stage trouble", 3.6, "error")),
      clock_(addLabel("Stage clock", 5)), cue_(addLabel("Next cue", 15)),
      notes_(addLabel("Cue notes", 5.5)), status_(addLabel("Cue state", 8)),
      countdown_(addLabel("Countdown", 6)), sounding_(addLabel("Sounding", 5, "playing")),
      coming_(addLabel("Cues to come", 5)), timeLeft_(new QProgressBar),
      go_(addButton("GO", {}, [this] { go(); })) {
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
    followTransport();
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

    Transport* transport = &session_.transport();
    auto* column = new QVBoxLayout{this};
    column->addLayout(stack(QBoxLayout::LeftToRight, {{title_, 2}, {trouble_, 5}, {clock_, 1}}), 7);
    column->addWidget(cue_, 21);
    column->addWidget(notes_, 15);
    column->addLayout(stack(QBoxLayout::LeftToRight, {{status_, 1}, {countdown_, 1}}), 11);
    column->addWidget(timeLeft_, 2);
    column->addSpacing(8);
    column->addLayout(lists, 31);
    column->addSpacing(8);
    column->addLayout(rowOf(
        {addButton("Back", "←", [transport] { transport->submit(control::back()); }),
         addButton("Pause", "K", [transport] { transport->togglePause(); }),
         addButton("Panic", "Esc", [transport] { transport->submit(control::panic()); }),
         addButton("Beginning", "Home", [this] { standBy(); }), nullptr,
         addButton("Leave", "F11", [this] { QTimer::singleShot(0, this, &QWidget::close); })}));
}

void StageView::followTransport() {
    const Transport* transport = &session_.transport();
    connect(transport, &Transport::finished, this, [this] { isOver_ = true; });
    for (const auto change : {&Transport::ticked, &Transport::statusChanged, &Transport::finished,
                              &Transport::portsChanged})
        connect(transport, change, this, &StageView::refresh);
    connect(&session_.problems(), &Problems::changed, this, &StageView::refresh);
    connect(&session_, &Session::shownChanged, this, &StageView::refresh);
    connect(&session_.failures(), &Failures::changed, this, [this] {
        refresh();
        update();
    });
    connect(transport, &Transport::traced, this, [this](const TraceLine& line) {
        if (line.word == Word::Ignored)
            refuse("Ignored: " + toQt(line.detail));
    });
    flash_.setSingleShot(true);
    refusalTimer_.setSingleShot(true);
    connect(&flash_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&refusalTimer_, &QTimer::timeout, this, &StageView::refresh);
}

void StageView::enter() {
    isOver_ = false;
    session_.setLocked(true);
    setScreen(parentWidget()->screen());
    setGeometry(parentWidget()->screen()->geometry());
    showFullScreen();
    activateWindow();
    setFocus();
    refresh();
}

void StageView::go() {
    if (session_.isPlaying())
        session_.transport().submit(control::go());
    else if (isOver_)
        refuse("Nothing is playing. Press Back or Home.");
    else if (const auto started = session_.transport().play(session_.document().score(), {});
             !started)
        refuse(toQt(started.error().message));
}

void StageView::standBy() {
    if (session_.isPlaying())
        refuse("The piece is playing. Esc stops it.");
    else
        isOver_ = false;
    session_.failures().dismiss();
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
    const StageText text = stageTextFor(session_, isOver_);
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
    setRole(*cue_, isArmed ? "armed" : "");
    setRole(*status_, isArmed ? "armed" : text.state == StageText::State::Paused ? "error" : "");
    setRole(*go_, isArmed ? "armed" : text.state == StageText::State::Standby ? "playing" : "hint");
}

void StageView::keyPressEvent(QKeyEvent* event) {
    if (event->isAutoRepeat())
        return;
    if (event->matches(QKeySequence::Quit) || event->keyCombination() == (Qt::CTRL | Qt::Key_Q)) {
        if (close())
            parentWidget()->close();
        return;
    }
    switch (event->key()) {
    case Qt::Key_Space: go(); break;
    case Qt::Key_Escape: session_.transport().submit(control::panic()); break;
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
    if (event->isAccepted())
        session_.setLocked(false);
}

void StageView::resizeEvent(QResizeEvent*) {
    layout()->setContentsMargins(width() / 30, height() / 50, width() / 30, height() / 40);
    layout()->activate();
    for (const auto& [widget, size] : sizes_) {
        setTextHeight(*widget, size * height() / 100,
                      widget == cue_ || widget == status_ || widget == go_);
        if (auto* label = qobject_cast<QLabel*>(widget))
            shrinkToFit(*label, size * height() / 100);
    }
}

void StageView::paintEvent(QPaintEvent*) {
    const QColor background =
        session_.failures().isEmpty() ? QColor{Qt::black} : Theme::failureBackground;
    QPainter{this}.fillRect(rect(), isRefusing() ? blend(background, Theme::dark().fault, 0.45F)
                                                 : background);
}

} // namespace fermata::ui
