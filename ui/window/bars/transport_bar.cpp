#include "ui/window/bars/transport_bar.h"

#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/forms/field.h"
#include "ui/forms/widgets.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/window/menus/action_list.h"

#include <QDoubleSpinBox>
#include <QLabel>
#include <QStyle>
#include <QToolButton>

namespace fermata::ui {
namespace {

/// The choices before the score's own versions.
enum FixedVersion { AsWritten, AllAutomatic, FixedVersions };

/// Takes a point or a comma, whatever the locale.
class SpeedBox : public QDoubleSpinBox {
public:
    SpeedBox() { setLocale(QLocale::c()); }

    QValidator::State validate(QString& text, int& position) const override {
        return QDoubleSpinBox::validate(text.replace(',', '.'), position);
    }
};

} // namespace

TransportBar::TransportBar(Session& session, const ActionList& actions)
    : QToolBar("Transport"), session_(session), play_(actions["play"]), clock_(new QLabel),
      speed_(new SpeedBox), version_(new Picker{"Version"}) {
    addActions(
        {play_, actions["playFromCursor"], actions["pause"], actions["back"], actions["go"]});
    go_ = qobject_cast<QToolButton*>(widgetForAction(actions["go"]));
    go_->setObjectName("goButton");

    QFont large = font();
    large.setPointSizeF(large.pointSizeF() * 1.45);
    clock_->setFont(large);
    clock_->setAccessibleName("Clock");
    clock_->setAlignment(Qt::AlignCenter);
    clock_->setMinimumWidth(QFontMetrics{large}.horizontalAdvance("00:00.000") + 8);
    addWidget(clock_);
    addSpeed();
    addVersions();
    addActions({actions["panic"], actions["stage"]});

    Transport* transport = &session.transport();
    connect(transport, &Transport::ticked, this, &TransportBar::showClock);
    connect(&session, &Session::cursorChanged, this, &TransportBar::showClock);
    for (const auto change : {&Transport::started, &Transport::statusChanged, &Transport::finished})
        connect(transport, change, this, &TransportBar::showState);
    connect(transport, &Transport::optionsChanged, this, &TransportBar::showOptions);
    connect(&session, &Session::shownChanged, this, &TransportBar::showVersions);
    showState();
    showOptions();
}

void TransportBar::addSpeed() {
    speed_->setAccessibleName("Speed");
    speed_->setToolTip("Speed, which can change while playing ([ and ])");
    speed_->setRange(slowestSpeed, fastestSpeed);
    speed_->setSingleStep(0.1);
    speed_->setPrefix("× ");
    speed_->setKeyboardTracking(false);
    speed_->setFocusPolicy(Qt::ClickFocus);
    connect(speed_, &QDoubleSpinBox::valueChanged, &session_.transport(), &Transport::setSpeed);
    // Space must play again as soon as the number is in.
    connect(speed_, &QDoubleSpinBox::editingFinished, this, [this] {
        if (speed_->hasFocus())
            returnFocus(*speed_);
    });
    addWidget(speed_);
}

void TransportBar::addVersions() {
    version_->setToolTip("Which cues wait for the performer");
    version_->setMinimumContentsLength(12);
    version_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    version_->setFocusPolicy(Qt::TabFocus);
    connect(version_, &Picker::activated, this, [this](int choice) {
        session_.transport().setVersion(
            choice < FixedVersions ? "" : version_->currentText().toStdString(),
            choice == AllAutomatic);
    });
    addWidget(version_);
}

void TransportBar::showState() {
    const Transport& transport = session_.transport();
    speed_->setEnabled(!transport.isReplaying());
    if (const bool playing = transport.isPlaying(); playing == version_->isEnabled()) {
        play_->setIcon(icon(playing ? Glyph::Stop : Glyph::Play));
        version_->setEnabled(!playing);
    }
    const auto& cues = transport.status().cues;
    const bool armed = transport.isPlaying() && std::ranges::any_of(cues, [](const CueStatus& cue) {
                           return cue.next && cue.armed;
                       });
    if (go_->property("armed").toBool() != armed) {
        go_->setProperty("armed", armed);
        go_->style()->polish(go_);
        go_->update();
    }
    showClock();
}

void TransportBar::showClock() {
    using Tenths = std::chrono::duration<Millis::rep, std::deci>;
    const Transport& transport = session_.transport();
    const Millis time = transport.isPlaying()
                            ? Millis{std::chrono::floor<Tenths>(transport.position())}
                            : session_.cursor();
    clock_->setText(toQt(formatClock(time)));
}

void TransportBar::showOptions() {
    const QSignalBlocker quiet{speed_};
    speed_->setValue(session_.transport().options().speed);
    showVersions();
}

void TransportBar::showVersions() {
    const PerformanceOptions& options = session_.transport().options();
    QStringList names{"Every cue waits", "All automatic"};
    int chosen = options.automatic ? AllAutomatic : AsWritten;
    for (const Version& version : session_.document().score().versions) {
        if (version.name == options.version)
            chosen = static_cast<int>(names.size());
        names.append(toQt(version.name));
    }
    version_->setOptions(names);
    version_->setCurrentIndex(chosen);
}

} // namespace fermata::ui
