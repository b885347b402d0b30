#include "docs/pictures/pictures.h"
#include "model/file/text_file.h"
#include "ui/base/text.h"

#include <QMenuBar>

namespace fermata::ui {
namespace {

constexpr std::string_view endOfMenus = "## The mouse on the page";

QString rowsOf(const QMenu& menu, const QString& prefix = {}) {
    QString rows;
    for (const QAction* action : menu.actions()) {
        if (const QMenu* submenu = QMenu::menuInAction(action))
            rows += rowsOf(*submenu, action->iconText() + ": ");
        QStringList keys;
        for (const QKeySequence& sequence : action->shortcuts())
            keys.append("`" + sequence.toString() + "`");
        if (!keys.isEmpty())
            rows += "| " + keys.join(", ") + " | " + prefix + action->iconText() + " | " +
                    action->statusTip() + " |\n";
    }
    return rows;
}

} // namespace

void writeShortcuts(const QString& path) {
    const auto page = readFile(toPath(path));
    if (!page)
        throw std::runtime_error{page.error().message};
    const EditorFixture editor;
    std::string text = page->substr(0, page->find("## "));
    for (const QAction* title : editor.window.menuBar()->actions())
        text += ("## " + title->iconText() + "\n\n| Keys | Command | |\n| --- | --- | --- |\n" +
                 rowsOf(*QMenu::menuInAction(title)) + "\n")
                    .toStdString();
    text += page->substr(page->find(endOfMenus));
    if (const auto written = replaceFile(toPath(path), text); !written)
        throw std::runtime_error{written.error().message};
}

} // namespace fermata::ui
