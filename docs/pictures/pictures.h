#pragma once

#include "tests/ui/editor_fixture.h"

#include <QDir>

/// The parts of the manual that the editor itself makes. Each throws if it cannot.
namespace fermata::ui {

/// The pages of the scores, and the window and its panels as they play.
void drawScores(const QDir& scores, const QDir& images);
/// Follows the tutorial's steps with the mouse and the keyboard.
void drawTutorial(const QDir& images);
/// Lists the keys of every menu.
void writeShortcuts(const QString& path);

/// All of `widget`, or just `part`.
void savePicture(QWidget& widget, const QString& path, const QRect& part = {0, 0, -1, -1});
void await(const char* what, const std::function<bool()>& condition);

} // namespace fermata::ui
