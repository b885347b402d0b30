#pragma once

#include "engine/io/system/sleep_inhibitor.h"
#include "engine/live/remote/key_guard.h"

#include <QObject>
#include <QTimer>

#include <array>

namespace fermata::ui {

class Document;
class Transport;

/// What GO does and when it may start the piece, whether it comes from a key, a pedal or OSC. It
/// also keeps the computer awake while a piece plays or is about to.
class Standby : public QObject {
    Q_OBJECT

public:
    Standby(const Document& document, Transport& transport);

    /// On stage, GO and the first cue's trigger start the piece.
    void setOnStage(bool isOnStage);
    /// Whether a performance has ended on stage. GO then does nothing until `rewind`, so that a
    /// stray press cannot start the piece again.
    bool isOver() const { return isOver_; }
    void rewind();

    /// While pedals are being tried, no input starts or changes anything.
    void setTrying(bool isTrying);
    bool isTrying() const { return isTrying_; }

    /// GO from a key or a button. A press that does nothing is traced as ignored.
    void pressGo();
    /// Undo GO, likewise. A key that is struck twice takes back one cue.
    void pressUndoGo();
    /// GO while nothing is playing. An error is the reason why it has not started the piece.
    Result<void> start();

    /// `Off` unless a piece plays, stands by or is being tried.
    ServiceStatus sleep() const;

Q_SIGNALS:
    /// `isOver` or `isTrying` has changed or, before a start, a `ServiceStatus`.
    void changed();

private:
    void refresh();
    void pollServices();

    const Document& document_;
    Transport& transport_;
    bool isOnStage_ = false;
    bool isOver_ = false;
    bool isTrying_ = false;
    KeyGuard keyGuard_;
    KeyGuard undoGuard_;
    std::optional<SleepInhibitor> inhibitor_;
    std::array<ServiceStatus, 3> services_;
    QTimer serviceTimer_;
};

/// The present, on a steady clock with any zero.
Time steadyNow();

} // namespace fermata::ui
