#include "ui/window/files.h"

#include "ui/forms/field.h"
#include "ui/session/session.h"
#include "ui/text.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

namespace fermata::ui {

Files::Files(Session& session, QWidget& window, QSettings& settings)
    : session_(session), window_(window), settings_(settings) {}

void Files::startNew() {
    if (mayLeave())
        session_.startNew();
}

void Files::open() {
    if (!mayLeave())
        return;
    if (const QString path = askForPath(Purpose::Open); !path.isEmpty())
        session_.open(toPath(path));
}

bool Files::save() {
    const std::filesystem::path& path = session_.document().path();
    return path.empty() ? saveAs() : saveTo(fromPath(path));
}

bool Files::saveAs() {
    const QString path = askForPath(Purpose::Save);
    return !path.isEmpty() && saveTo(path);
}

bool Files::mayLeave() {
    commitTyping();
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

QString Files::askForPath(Purpose purpose) {
    const bool saving = purpose == Purpose::Save;
    const QString present = fromPath(session_.document().path());
    const QString folder = present.isEmpty() ? settings_.value("folder").toString()
                                             : QFileInfo{present}.absolutePath();
    QFileDialog dialog{&window_, saving ? "Save score" : "Open score", folder,
                       "Scores (*.fermata);;All files (*)"};
    dialog.setAcceptMode(saving ? QFileDialog::AcceptSave : QFileDialog::AcceptOpen);
    dialog.setFileMode(saving ? QFileDialog::AnyFile : QFileDialog::ExistingFile);
    if (saving) {
        dialog.setDefaultSuffix("fermata");
        dialog.selectFile(QFileInfo{present}.fileName());
    }
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString path = dialog.selectedFiles().value(0);
    settings_.setValue("folder", QFileInfo{path}.absolutePath());
    return path;
}

bool Files::saveTo(const QString& path) {
    const auto saved = session_.document().saveAs(toPath(path));
    if (saved)
        session_.say({});
    else
        session_.say({toQt("Not saved. " + saved.error().message), Remark::Tone::Failure});
    return saved.has_value();
}

} // namespace fermata::ui
