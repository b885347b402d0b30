#pragma once

#include <QObject>
#include <QThreadPool>

#include <atomic>

class QWidget;

namespace fermata::ui {

class Files;
class Session;
class Takes;
struct ExportJob;

/// Exports the score on another thread, so that the editor and the music go on meanwhile.
class Exporter : public QObject {
    Q_OBJECT

public:
    /// Dialogs open over `window`.
    Exporter(Session& session, const Takes& takes, Files& files, QWidget& window);
    /// Cancels the export that is running, which leaves no file.
    ~Exporter() override;

    /// Asks what to export and where to, and starts. The outcome is remarked on.
    void ask();
    void cancel() { isCancelled_ = true; }

    /// The name of the file that is being written, or empty.
    const QString& running() const { return running_; }
    double progress() const { return progress_; }

Q_SIGNALS:
    void runningChanged();

private:
    void start(ExportJob job);

    Session& session_;
    const Takes& takes_;
    Files& files_;
    QWidget& window_;
    int lastFormat_ = 0;
    QString running_;
    std::atomic<double> progress_ = 0;
    std::atomic<bool> isCancelled_ = false;
    QThreadPool worker_;
};

/// Shows how far a long export has got, and offers to cancel it.
QWidget* makeExportBanner(Exporter& exporter);

} // namespace fermata::ui
