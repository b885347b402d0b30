#include "model/json/fields.h"
#include "model/json/json_text.h"
#include "model/processes/common/shared_keys.h"
#include "model/processes/solver/problem.h"
#include "model/processes/solver/solver.h"

namespace fermata {

void readKeys(Fields& fields, SolverProcess& process) {
    readNotePorts(fields, process.listen, process.to);
    if (const Field pulse = fields["pulse"])
        process.pulse = pulse.millis();
    if (const Field limit = fields["limit"])
        process.limit = limit.millis();
    if (const Field latency = fields["latency"])
        process.latency = latency.millis();
    readCode(fields.required("problem"), parseProblem, process.problem);
}

void writeKeys(RecordText& record, const SolverProcess& process) {
    writeNotePorts(record, process.listen, process.to);
    if (process.pulse)
        record.add("pulse", std::to_string(process.pulse->count()));
    if (process.limit != SolverProcess{}.limit)
        record.add("limit", std::to_string(process.limit.count()));
    if (process.latency != Millis{0})
        record.add("latency", std::to_string(process.latency.count()));
    record.add("problem", jsonCode(process.problem.text));
}

} // namespace fermata
