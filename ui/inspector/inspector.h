#pragma once

namespace fermata::ui {

class FormStack;
class ProcessSlot;
class Session;

/// The panel that shows and changes what is selected, or the score itself if nothing is.
FormStack* makeInspector(Session& session, ProcessSlot& processes);

} // namespace fermata::ui
