#pragma once

#include <QObject>
#include <QStringList>

namespace fermata::ui {

class Transport;

/// Where every internal error ends up, from whichever thread. It stops the performance, which ends
/// the notes and completes the take, and holds the words to show until they are dismissed or
/// another performance starts. For the editor's thread.
class Failures : public QObject {
    Q_OBJECT

public:
    /// It follows the failures of the engine, of `transport`'s slots and of the event loop.
    explicit Failures(Transport& transport);

    /// For work that has caught an exception by itself. `cause` is that exception, in words.
    void report(const QString& cause);
    void dismiss();

    bool isEmpty() const { return causes_.isEmpty(); }
    /// Such as "An internal error stopped the performance".
    QString headline() const;
    /// What the user still has, and then what went wrong.
    QString details() const;

Q_SIGNALS:
    /// A new cause, after the performance has stopped. It is the time to put work on disk.
    void occurred(const QString& cause);
    void changed();

private:
    /// What is playing, or what a failure has stopped.
    enum class Playback { Nothing, Performance, Replay };

    void add(const QString& cause, Playback stopped);

    Transport& transport_;
    Playback running_ = Playback::Nothing;
    Playback stopped_ = Playback::Nothing;
    QStringList causes_;
};

} // namespace fermata::ui
