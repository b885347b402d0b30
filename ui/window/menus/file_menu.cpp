#include "ui/window/files/exporter.h"
#include "ui/window/files/file_commands.h"
#include "ui/window/menus/action_list.h"
#include "ui/window/menus/menus.h"

#include <QApplication>
#include <QMenu>
#include <QProcess>

namespace fermata::ui {
namespace {

/// A submenu that is filled afresh each time it opens.
void addFileList(QMenu& menu, const QString& title,
                 const std::function<std::vector<FileCommands::Entry>()>& list,
                 const std::function<void(const QString&)>& open) {
    QMenu* files = menu.addMenu(title);
    QObject::connect(files, &QMenu::aboutToShow, files, [files, list, open] {
        files->clear();
        for (FileCommands::Entry& entry : list())
            files->addAction(entry.name.replace("&", "&&"), files,
                             [open, path = entry.path] { open(path); });
        if (files->isEmpty())
            files->addAction("None yet")->setEnabled(false);
    });
}

} // namespace

void fillFileMenu(QMenu& menu, ActionList& actions, FileCommands& files, Exporter* exporter) {
    actions.add(menu, "new", "&New", [&] { files.startNew(); }).keys("Ctrl+N").glyph(Glyph::New);
    actions
        .add(menu, "newWindow", "New &Window",
             [] { QProcess::startDetached(QApplication::applicationFilePath(), {}); })
        .keys("Ctrl+Shift+N");
    actions.add(menu, "open", "&Open…", [&] { files.open(); }).keys("Ctrl+O").glyph(Glyph::Open);
    addFileList(
        menu, "Open &Recent", [&] { return files.recent(); },
        [&](const QString& path) { files.open(path); });
    addFileList(menu, "&Examples", FileCommands::examples,
                [&](const QString& path) { files.openExample(path); });
    menu.addSeparator();
    actions.add(menu, "save", "&Save", [&] { files.save(); }).keys("Ctrl+S").glyph(Glyph::Save);
    actions.add(menu, "saveAs", "Save &As…", [&] { files.saveAs(); }).keys("Ctrl+Shift+S");
    menu.addSeparator();
    actions.add(menu, "import", "&Import…", [&] { files.import(); })
        .keys("Ctrl+Shift+I")
        .help("Makes a score of a Standard MIDI file or an ossia score");
    if (exporter != nullptr)
        actions.add(menu, "export", "Ex&port…", [exporter] { exporter->ask(); })
            .keys("Ctrl+Shift+E")
            .help("Writes MIDI, sound, pages, the cue sheet or the net");
    menu.addSeparator();
    actions.add(menu, "quit", "&Quit", QApplication::closeAllWindows).keys("Ctrl+Q");
}

} // namespace fermata::ui
