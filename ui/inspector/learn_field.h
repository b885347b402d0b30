#pragma once

#include "engine/live/remote/learn.h"
#include "ui/forms/button_field.h"

#include <QTimer>

#include <optional>

namespace fermata::ui {

class Transport;

/// A button that takes a trigger from the next MIDI or OSC input.
class LearnField : public ButtonField {
public:
    LearnField(Transport& transport, const QString& name,
               std::function<Result<void>(const Trigger&)> use);

    void refresh() override;
    void abandon() override;

protected:
    void hideEvent(QHideEvent*) override { abandon(); }

private:
    void follow(const std::optional<Trigger>& trigger);

    const std::function<Result<void>(const Trigger&)> use_;
    std::optional<Learn> learner_;
    QLabel* prompt_;
    /// Runs while it listens, since a latching switch is known by what does not come.
    QTimer ticks_;
};

} // namespace fermata::ui
