#pragma once

namespace fermata::ui {

class Session;

// What the menus do to the selection. Each is one undo step, or a refusal in words.

void selectAll(Session& session);
void deleteSelection(Session& session);
void groupSelection(Session& session);
void ungroupSelection(Session& session);
void moveSelectionOut(Session& session);
void foldSelection(Session& session);

/// Makes the two selected passages alternatives. The first plays unless a new signal is heard.
void chooseBetweenSelection(Session& session);

} // namespace fermata::ui
