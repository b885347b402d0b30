#pragma once

namespace fermata::ui {

class FormStack;
class ProcessSelection;
class Session;

/// The panel that shows and changes what is selected, or the score itself if nothing is.
FormStack* makeInspector(Session& session, ProcessSelection& processes);

} // namespace fermata::ui
