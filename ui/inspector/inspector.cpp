#include "ui/inspector/inspector.h"

#include "ui/forms/form_stack.h"
#include "ui/inspector/score_sections.h"
#include "ui/inspector/sections.h"

namespace fermata::ui {

FormStack* makeInspector(Session& session) {
    return new FormStack{
        session,
        "Inspector",
        {summarySection(session), identitySection(session), triggerSection(session),
         ruleSection(session), timingSection(session), messagesSection(session),
         notesSection(session), parametersSection(session), relationsSection(session),
         scoreSection(session), scoreLengthSection(session), pedalSection(session)}};
}

} // namespace fermata::ui
