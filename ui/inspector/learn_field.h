#pragma once

#include "engine/live/remote/learn.h"
#include "ui/forms/button_field.h"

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
    std::optional<Learn> learner_;
    QLabel* prompt_;
};

} // namespace fermata::ui
