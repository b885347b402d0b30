#pragma once

#include "model/score.h"
#include "ui/forms/subject_form.h"

namespace fermata::ui {

class Session;

using ScoreForm = SubjectForm<Score>;

/// A form about the score's own fields, shown always or only while `applies`.
ScoreForm* scoreForm(Session& session, const QString& heading, std::function<bool()> applies = {});

// What the inspector shows while nothing is selected.

Form* scoreSection(Session& session);
Form* scoreLengthSection(Session& session);
Form* tempoSection(Session& session);
Form* pedalSection(Session& session);

} // namespace fermata::ui
