#pragma once

namespace fermata::ui {

class FormStack;
class Session;

/// The panel that lists the score's reactions and builds the selected one.
FormStack* makeReactionsPanel(Session& session);

} // namespace fermata::ui
