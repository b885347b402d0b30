#include "ui/window/files/file_commands.h"

#include "engine/exchange/import/import.h"
#include "model/file/score_file.h"
#include "ui/base/text.h"
#include "ui/forms/field.h"
#include "ui/session/session.h"
#include "ui/window/files/importing.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace fermata::ui {

namespace {

constexpr const char* scoreFilter = "Scores (*.fermata);;All files (*)";

Result<LoadedScore> readExample(const QString& path) {
    QFile file{path};
    return readScore(file.open(QFile::ReadOnly) ? file.readAll().toStdString() : "");
}

} // namespace

FileCommands::FileCommands(Session& session, QWidget& window, QSettings& settings)
    : session_(session), window_(window), settings_(settings) {
    connect(&session.document(), &Document::changed, this, [this](Document::Change change) {
        if (change == Document::Change::Replaced)
            remember();
    });
}

void FileCommands::startNew() {
    if (mayLeave())
        session_.startNew();
}

void FileCommands::open() {
    if (!mayLeave())
        return;
    if (const QString path = askForPath("Open score", scoreFilter); !path.isEmpty())
        load(path);
}

void FileCommands::import() {
    const QString midi = "*.mid *.midi *.smf *.kar *.rmi";
    const QString ossia = "*.score *.scorejson";
    const QString filter = "MIDI files and ossia scores (" + midi + " " + ossia +
                           ");;Standard MIDI files (" + midi + ");;ossia scores (" + ossia + ")";
    if (!mayLeave())
        return;
    if (const QString path = askForPath("Import", filter); !path.isEmpty())
        importInto(session_, toPath(path), window_);
}

void FileCommands::load(const QString& path) {
    if (foreignFormatOf(toPath(path)))
        importInto(session_, toPath(path), window_);
    else
        session_.open(toPath(path));
}

void FileCommands::open(const QString& path) {
    if (mayLeave())
        load(path);
}

void FileCommands::openExample(const QString& path) {
    if (!mayLeave())
        return;
    if (auto example = readExample(path))
        session_.startNew(std::move(example->score));
    else
        session_.say({toQt(example.error().message), Remark::Tone::Failure});
}

std::vector<FileCommands::Entry> FileCommands::recent() const {
    std::vector<Entry> entries;
    for (const QString& path : settings_.value("recent").toStringList())
        if (const QFileInfo file{path}; file.exists())
            entries.push_back({file.fileName() + "  (" + file.dir().dirName() + ")", path});
    return entries;
}

std::vector<FileCommands::Entry> FileCommands::examples() {
    std::vector<Entry> entries;
    for (const QFileInfo& file : QDir{":/scores"}.entryInfoList({"*.fermata"})) {
        const auto example = readExample(file.filePath());
        const bool hasTitle = example && !example->score.title.empty();
        entries.push_back(
            {hasTitle ? toQt(example->score.title) : file.baseName(), file.filePath()});
    }
    return entries;
}

void FileCommands::remember() {
    constexpr qsizetype mostRemembered = 10;
    if (session_.document().path().empty())
        return;
    const QString path = QFileInfo{fromPath(session_.document().path())}.absoluteFilePath();
    QStringList paths = settings_.value("recent").toStringList();
    paths.removeAll(path);
    paths.prepend(path);
    settings_.setValue("recent", paths.mid(0, mostRemembered));
}

bool FileCommands::save() {
    const std::filesystem::path& path = session_.document().path();
    return path.empty() ? saveAs() : saveTo(fromPath(path));
}

bool FileCommands::saveAs() {
    const QString path = askForPath("Save score", scoreFilter, "fermata");
    return !path.isEmpty() && saveTo(path);
}

bool FileCommands::mayLeave() {
    commitTyping();
    if (!confirmMidPiece(session_, window_, "The piece is playing. Stop it?", "Stop"))
        return false;
    if (!session_.document().isModified())
        return true;
    QMessageBox question{QMessageBox::Question, "Unsaved changes",
                         "Save the changes to " + session_.document().name() + "?",
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_};
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(QMessageBox::Save);
    const int answer = question.exec();
    return answer == QMessageBox::Save ? save() : answer == QMessageBox::Discard;
}

QString FileCommands::askForPath(const QString& title, const QString& filter,
                                 const QString& extension) {
    const bool saving = !extension.isEmpty();
    const QString present = fromPath(session_.document().path());
    const QString folder = present.isEmpty() ? settings_.value("folder").toString()
                                             : QFileInfo{present}.absolutePath();
    QFileDialog dialog{&window_, title, folder, filter};
    dialog.setAcceptMode(saving ? QFileDialog::AcceptSave : QFileDialog::AcceptOpen);
    dialog.setFileMode(saving ? QFileDialog::AnyFile : QFileDialog::ExistingFile);
    if (saving) {
        dialog.setDefaultSuffix(extension);
        if (!present.isEmpty())
            dialog.selectFile(QFileInfo{present}.completeBaseName() + "." + extension);
    }
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString path = dialog.selectedFiles().value(0);
    settings_.setValue("folder", QFileInfo{path}.absolutePath());
    return path;
}

bool FileCommands::saveTo(const QString& path) {
    const auto saved = session_.document().saveAs(toPath(path));
    if (!saved) {
        session_.say({toQt("Not saved. " + saved.error().message), Remark::Tone::Failure});
        return false;
    }
    session_.say({});
    remember();
    return true;
}

bool confirmMidPiece(const Session& session, QWidget& over, const QString& question,
                     const QString& action) {
    if (!session.isPlaying())
        return true;
    QMessageBox box{QMessageBox::Warning, "The piece is playing", question,
                    QMessageBox::Yes | QMessageBox::Cancel, &over};
    box.button(QMessageBox::Yes)->setText(action);
    box.setDefaultButton(QMessageBox::Cancel);
    return box.exec() == QMessageBox::Yes;
}

} // namespace fermata::ui
