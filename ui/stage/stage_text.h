#pragma once

#include <QStringList>

#include <optional>

namespace fermata::ui {

class Session;

/// What a performer needs to know at this instant, in words.
struct StageText {
    enum class State { Standby, Coming, Armed, Given, NoCue, Paused, Over, Failed };

    State state = State::Standby;
    /// The name and the notes of the next cue.
    QString cue;
    QString notes;
    /// Such as "ARMED", and "Times out in 2.4".
    QString status;
    QString countdown;
    /// The share that is left of an armed cue's time, if it has a deadline.
    std::optional<double> timeLeft;
    QStringList sounding;
    QStringList coming;
    QString clock;
};

StageText stageTextFor(Session& session);

} // namespace fermata::ui
