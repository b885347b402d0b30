#include "ui/inspector/learn_field.h"

#include "engine/io/system/platform.h"
#include "ui/forms/widgets.h"
#include "ui/session/transport.h"

#include <QLabel>
#include <QPushButton>

namespace fermata::ui {
namespace {

const char* promptFor(Learn::Step step) {
    switch (step) {
    case Learn::Step::Wait: return "Let it go, and wait a moment.";
    case Learn::Step::TapAgain: return "It may be a latching switch. Give it one quick tap.";
    default: return "Press the pedal and let it go, or play a key, or send OSC.";
    }
}

} // namespace

LearnField::LearnField(Transport& transport, const QString& name,
                       std::function<Result<void>(const Trigger&)> use)
    : use_(std::move(use)), prompt_(plainLabel({}, "hint")) {
    addSwitch(
        name, Glyph::Record, [this] { return learner_.has_value(); },
        [this](bool listens) {
            learner_ = listens ? std::optional{Learn{}} : std::nullopt;
            refresh();
        });
    add(prompt_);
    connect(&transport, &Transport::heard, this, [this](const Heard& input) {
        if (learner_)
            follow(learner_->hear(input.message, clockNow()));
    });
    ticks_.setInterval(100);
    connect(&ticks_, &QTimer::timeout, this, [this] { follow(learner_->conclude(clockNow())); });
}

void LearnField::follow(const std::optional<Trigger>& trigger) {
    if (!trigger)
        return refresh();
    abandon();
    report(use_(*trigger));
}

void LearnField::refresh() {
    ButtonField::refresh();
    prompt_->setVisible(learner_.has_value());
    if (!learner_)
        return ticks_.stop();
    prompt_->setText(promptFor(learner_->step(clockNow())));
    if (!ticks_.isActive())
        ticks_.start();
}

void LearnField::abandon() {
    learner_.reset();
    ButtonField::abandon();
    refresh();
}

} // namespace fermata::ui
