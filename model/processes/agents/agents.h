#pragma once

#include "model/base/extras.h"
#include "model/base/time.h"
#include "model/expressions/script.h"
#include "model/json/forward.h"
#include "model/processes/common/note_ports.h"
#include "model/processes/common/references.h"

namespace fermata {

namespace agents {
struct Program;
}

/// Runs a concurrent constraint program, one time unit for each pulse or input.
struct AgentsProcess {
    static constexpr std::string_view type = "agents";
    static constexpr Millis longestLatency{10'000};

    /// Where the notes of `play` go.
    Message to = midiNotes(1);
    /// The time from one unit to the next. Without one, each input that it hears is a unit.
    std::optional<Millis> pulse;
    /// What a unit does is kept until this long after the unit began, in real time.
    Millis latency{};
    Script<agents::Program> program;
    Extras extras;

    Result<void> validate() const;
    std::vector<Destination> destinations() const;
    std::vector<Trigger> sources() const;
    std::vector<Reference> references() const;
    void renameObject(const std::string& id, const std::string& newId);
    bool changesScore() const;
    std::vector<MadeBox> boxesMade() const;
    bool operator==(const AgentsProcess&) const = default;
};

void readKeys(Fields& fields, AgentsProcess& process);
void writeKeys(RecordText& record, const AgentsProcess& process);

} // namespace fermata
