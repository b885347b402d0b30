#include "ui/inspector/inspector.h"

#include "ui/forms/form_stack.h"
#include "ui/inspector/score_sections.h"
#include "ui/inspector/sections.h"
#include "ui/processes/process_panel.h"

namespace fermata::ui {

FormStack* makeInspector(Session& session, ProcessSlot& processes) {
    return new FormStack{
        session,
        "Inspector",
        {summarySection(session), identitySection(session), triggerSection(session),
         sharedTriggerSection(session), ruleSection(session), timingSection(session),
         messagesSection(session), processesSection(processes), parametersSection(session),
         relationsSection(session), scoreSection(session), scoreLengthSection(session),
         tempoSection(session), pedalSection(session)}};
}

} // namespace fermata::ui
