#pragma once

#include <QObject>
#include <QString>

#include <vector>

class QSettings;
class QWidget;

namespace fermata::ui {

class Session;

/// New, Open, Save and Save As, with the questions that keep work from being lost.
class FileCommands : public QObject {
public:
    /// Dialogs open over `window`.
    FileCommands(Session& session, QWidget& window, QSettings& settings);

    void startNew();
    void open();
    /// A file of another program is imported.
    void open(const QString& path);
    void import();
    /// It opens without a name, so that saving it asks for one.
    void openExample(const QString& path);
    /// Each returns whether the score is now on disk.
    bool save();
    bool saveAs();

    struct Entry {
        QString name;
        QString path;
    };
    /// Newest first.
    std::vector<Entry> recent() const;
    static std::vector<Entry> examples();

    /// Asks where to read or write a file, starting beside the score. Empty if it is cancelled.
    /// With an `extension` it is for writing, and the name is given that if it has none.
    QString askForPath(const QString& title, const QString& filter, const QString& extension = {});

    /// Asks about a running performance and about unsaved work, if there is any. Returns whether
    /// the score may be left.
    bool mayLeave();

private:
    void load(const QString& path);
    bool saveTo(const QString& path);
    void remember();

    Session& session_;
    QWidget& window_;
    QSettings& settings_;
};

/// Returns true at once if nothing is playing. Otherwise it asks whether to do `action` all the
/// same, and Space, Enter and Esc all answer no.
bool confirmMidPiece(const Session& session, QWidget& over, const QString& question,
                     const QString& action);

} // namespace fermata::ui
