#pragma once

#include "model/object.h"
#include "ui/forms/subject_form.h"

namespace fermata::ui {

class Session;

using ObjectForm = SubjectForm<Object>;

/// A form about the selected object, shown while it is of one of `kinds`. Its fields make `set`
/// edits.
ObjectForm* objectForm(Session& session, const QString& heading, std::vector<Kind> kinds);

// The sections of the inspector, from the top.

/// What is selected, if it is not a single object.
Form* summarySection(Session& session);
Form* identitySection(Session& session);
Form* triggerSection(Session& session);
/// One trigger for all the selected cues, if there are several.
Form* sharedTriggerSection(Session& session);
Form* ruleSection(Session& session);
Form* timingSection(Session& session);
Form* messagesSection(Session& session);

Form* parametersSection(Session& session);
Form* relationsSection(Session& session);

} // namespace fermata::ui
