#pragma once

namespace fermata::ui {

class Form;
class Session;

/// The inputs that give commands, and the output that announces cues.
Form* remoteForm(Session& session);

} // namespace fermata::ui
