#include "ui/inspector/inspector.h"

#include "ui/forms/form_stack.h"
#include "ui/inspector/score_sections.h"
#include "ui/inspector/sections.h"
#include "ui/processes/common/process_selection.h"
#include "ui/processes/process_kinds.h"
#include "ui/processes/process_panel.h"

namespace fermata::ui {

FormStack* makeInspector(Session& session, ProcessSelection& processes) {
    std::vector<Form*> forms{summarySection(session), identitySection(session),
                             triggerSection(session), sharedTriggerSection(session),
                             ruleSection(session),    timingSection(session),
                             messagesSection(session)};
    const std::vector<Form*> ofProcesses = processSections(processes);
    forms.insert(forms.end(), ofProcesses.begin(), ofProcesses.end());
    forms.insert(forms.end(),
                 {parametersSection(session), relationsSection(session), scoreSection(session),
                  scoreLengthSection(session), tempoSection(session), pedalSection(session)});

    auto* inspector = new FormStack{session, "Inspector", forms};
    QObject::connect(&processes, &ProcessSelection::opened, inspector,
                     [inspector, &processes, list = ofProcesses.front()] {
                         if (const Process* open = processes.process();
                             open && kindOf(*open).makeSettings)
                             inspector->scrollTo(*list);
                     });
    return inspector;
}

} // namespace fermata::ui
