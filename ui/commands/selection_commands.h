#pragma once

#include "model/commands/arrange.h"

#include <functional>

namespace fermata::ui {

class Session;

// What the menus do to the selection. Each is one undo step, or a refusal in words.

void selectAll(Session& session);
/// Selects the next object in order of date, or with a negative `step` the one before.
void selectNeighbour(Session& session, int step);
void deleteSelection(Session& session);

/// The clipboard holds the text of a score file, so any window can paste it.
void copySelection(Session& session);
/// At the cursor. It goes beside the selected object if the cursor is within that object's box.
void paste(Session& session);
void duplicateSelection(Session& session);

void nudgeSelection(Session& session, Millis distance);
void alignSelection(Session& session, Alignment alignment);
void moveSelectionToLanes(Session& session, const std::function<int(const std::string&)>& laneFor);
void colourSelection(Session& session, std::string_view colour);

void waitAtEdge(Session& session, Point edge);
void holdAtCursor(Session& session);
void chainSelection(Session& session);
void groupSelection(Session& session);
void ungroupSelection(Session& session);
void moveSelectionOut(Session& session);
void foldSelection(Session& session);

/// Makes the two selected passages alternatives. The first plays unless a new signal is heard.
void chooseBetweenSelection(Session& session);

} // namespace fermata::ui
