#include "engine/io/midi/preview.h"
#include "ui/base/text.h"
#include "ui/session/session.h"
#include "ui/window/menus/action_list.h"
#include "ui/window/menus/menus.h"

#include <QFileDialog>
#include <QMenu>
#include <QSettings>

namespace fermata::ui {
namespace {

void followSoundSettings(const QSettings& settings) {
    PreviewChoice{settings.value("preview", true).toBool(),
                  toPath(settings.value("soundFont").toString())}
        .makeCurrent();
}

/// Nothing if the user cancels, or picks a file that cannot be played.
std::optional<QString> askForSoundFont(QWidget* window, Session& session) {
    const QString present = fromPath(PreviewChoice::current().soundFont);
    QFileDialog dialog{window, "Choose a SoundFont",
                       present.isEmpty() ? "/usr/share/sounds" : QFileInfo{present}.path(),
                       "SoundFonts (*.sf2 *.sf3);;All files (*)"};
    dialog.setFileMode(QFileDialog::ExistingFile);
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;
    QString path = dialog.selectedFiles().value(0);
    if (const auto trial = Synthesizer::open(toPath(path)); !trial) {
        session.say({toQt(trial.error().message), Remark::Tone::Failure});
        return std::nullopt;
    }
    session.say({"The preview synthesizer now plays " + QFileInfo{path}.fileName() + "."});
    return path;
}

} // namespace

void fillSoundMenu(QMenu& menu, ActionList& actions, Session& session, QSettings& settings) {
    followSoundSettings(settings);
    const auto set = [&](const char* key, const QVariant& value) {
        settings.setValue(key, value);
        followSoundSettings(settings);
        actions.refresh();
    };
    const auto choose = [&, set] {
        if (const auto path = askForSoundFont(menu.parentWidget(), session))
            set("soundFont", *path);
    };
    actions
        .add(menu, "preview", "P&review Sound",
             [set] { set("preview", !PreviewChoice::current().isOn); })
        .help("Sounds the MIDI that has no other output")
        .checkedIf([] { return PreviewChoice::current().isOn; });
    actions.add(menu, "soundFont", "Choose Soun&dFont…", choose);
    actions.add(menu, "usualSoundFont", "&Usual SoundFont", [set] { set("soundFont", ""); })
        .enabledIf([] { return !PreviewChoice::current().soundFont.empty(); });
}

} // namespace fermata::ui
