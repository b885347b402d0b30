#pragma once

#include <QString>

class QSettings;
class QWidget;

namespace fermata::ui {

class Session;

/// New, Open, Save and Save As, with the questions that keep work from being lost.
class Files {
public:
    /// Dialogs open over `window`.
    Files(Session& session, QWidget& window, QSettings& settings);

    void startNew();
    void open();
    /// Each returns whether the score is now on disk.
    bool save();
    bool saveAs();

    /// Asks what to do with unsaved work, if there is any. Returns whether it may be left.
    bool mayLeave();

private:
    enum class Purpose { Open, Save };

    QString askForPath(Purpose purpose);
    bool saveTo(const QString& path);

    Session& session_;
    QWidget& window_;
    QSettings& settings_;
};

} // namespace fermata::ui
