#pragma once

#include "engine/exchange/export/export_format.h"

#include <QObject>
#include <QThreadPool>

#include <atomic>

class QWidget;

namespace fermata::ui {

class FileCommands;
class Session;
class Takes;

/// Exports the score on another thread, so that the editor and the music go on meanwhile.
class Exporter : public QObject {
    Q_OBJECT

public:
    /// Dialogs open over `window`.
    Exporter(Session& session, const Takes& takes, FileCommands& files, QWidget& window);
    /// Cancels the export that is running, which leaves no file.
    ~Exporter() override;

    /// Asks what to export and where to, and starts. The outcome is remarked on.
    void ask();
    /// Starts at once. No other export may be running.
    void start(ExportJob job, const ExportFormat& format);
    void cancel() { isCancelled_ = true; }

    /// The name of the file that is being written, or empty.
    const QString& running() const { return running_; }
    double progress() const { return progress_; }

Q_SIGNALS:
    void runningChanged();

private:
    Session& session_;
    const Takes& takes_;
    FileCommands& files_;
    QWidget& window_;
    int lastFormat_ = 0;
    QString running_;
    std::atomic<double> progress_ = 0;
    std::atomic<bool> isCancelled_ = false;
    QThreadPool worker_;
};

} // namespace fermata::ui
