#include "ui/processes/agents/agents_kind.h"

#include "model/processes/agents/program.h"
#include "ui/base/text.h"
#include "ui/processes/agents/agents_view.h"
#include "ui/processes/common/note_fields.h"
#include "ui/processes/common/process_selection.h"

namespace fermata::ui {
namespace {

Process exampleAgents(const Object& /*texture*/) {
    return AgentsProcess{.pulse = Millis{250},
                         .program =
                             agents::parseProgram("# A walk along a pentatonic scale.\n"
                                                  "const scale = [60, 62, 64, 67, 69, 72]\n"
                                                  "cell degree = 0\n"
                                                  "always play scale[degree]\n"
                                                  "always choose {\n"
                                                  "  when degree < 5 do degree := degree + 1\n"
                                                  "  when degree > 0 do degree := degree - 1\n"
                                                  "}")
                                 .value()};
}

Form* agentsSettings(ProcessSelection& selection) {
    auto* form = selection.form<AgentsProcess>("Agents");
    addTarget(*form);
    addPulse(*form, "A unit for each input");
    form->explain("The time from one unit to the next.");
    form->milliseconds("Latency", &AgentsProcess::latency);
    form->explain("A unit that is done sooner waits this long to act, which keeps its notes even.");
    return form;
}

QString summariseAgents(const Process& process) {
    const auto& pulse = std::get<AgentsProcess>(process).pulse;
    return pulse ? QString{"Agents: every %1 ms"}.arg(pulse->count())
                 : QString{"Agents: at each input"};
}

} // namespace

ProcessKind agentsKind() {
    return {.noun = "agents",
            .make = exampleAgents,
            .summarise = summariseAgents,
            .makeView = newView<AgentsView>,
            .makeSettings = agentsSettings};
}

} // namespace fermata::ui
