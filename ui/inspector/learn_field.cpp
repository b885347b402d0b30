#include "ui/inspector/learn_field.h"

#include "ui/forms/widgets.h"
#include "ui/session/transport.h"

#include <QLabel>
#include <QPushButton>

namespace fermata::ui {

LearnField::LearnField(Transport& transport, const QString& name,
                       std::function<Result<void>(const Trigger&)> use)
    : prompt_(plainLabel("Press the pedal and let it go, or play a key, or send OSC.", "hint")) {
    addSwitch(
        name, Glyph::Record, [this] { return learner_.has_value(); },
        [this](bool listens) { learner_ = listens ? std::optional{Learn{}} : std::nullopt; });
    add(prompt_);
    connect(&transport, &Transport::heard, this, [this, use = std::move(use)](const Heard& input) {
        if (const auto trigger = learner_ ? learner_->hear(input.message) : std::nullopt) {
            abandon();
            report(use(*trigger));
        }
    });
}

void LearnField::refresh() {
    ButtonField::refresh();
    prompt_->setVisible(learner_.has_value());
}

void LearnField::abandon() {
    learner_.reset();
    ButtonField::abandon();
    refresh();
}

} // namespace fermata::ui
