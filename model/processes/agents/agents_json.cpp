#include "model/json/fields.h"
#include "model/json/json_text.h"
#include "model/processes/agents/agents.h"
#include "model/processes/agents/program.h"
#include "model/processes/common/shared_keys.h"

namespace fermata {

void readKeys(Fields& fields, AgentsProcess& process) {
    if (auto target = fields["to"].parsed(parseNoteTarget))
        process.to = std::move(*target);
    if (const Field pulse = fields["pulse"])
        process.pulse = pulse.millis();
    if (const Field latency = fields["latency"])
        process.latency = latency.millis();
    readCode(fields.required("program"), agents::parseProgram, process.program);
}

void writeKeys(RecordText& record, const AgentsProcess& process) {
    record.addText("to", formatMessage(process.to));
    if (process.pulse)
        record.add("pulse", std::to_string(process.pulse->count()));
    if (process.latency != Millis{0})
        record.add("latency", std::to_string(process.latency.count()));
    record.add("program", jsonCode(process.program.text));
}

} // namespace fermata
