#pragma once

class QMenu;
class QSettings;

namespace fermata::ui {

class ActionList;
class Exporter;
class FileCommands;
class Session;
class Timeline;

// Each of these declares the commands of one menu: their words, keys and icons.

void fillFileMenu(QMenu& menu, ActionList& actions, FileCommands& files,
                  Exporter* exporter = nullptr);
void fillEditMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline);
void fillToolsMenu(QMenu& menu, ActionList& actions, Timeline& timeline);
void fillArrangeMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline);
void fillCuesMenu(QMenu& menu, ActionList& actions, Session& session);
void fillPlayMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline);
/// It also puts the choices that `settings` hold into effect.
void fillSoundMenu(QMenu& menu, ActionList& actions, Session& session, QSettings& settings);
void fillViewMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline,
                  QSettings& settings);
/// What a right click on the page offers. It reuses their actions, so call it last.
void fillContextMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline);

} // namespace fermata::ui
