#pragma once

namespace fermata::ui {

class FormStack;
class Session;

/// The panel of what a score holds off the page: signals, versions, templates and properties.
FormStack* makeScorePanel(Session& session);

} // namespace fermata::ui
