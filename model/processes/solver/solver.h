#pragma once

#include "model/base/extras.h"
#include "model/base/time.h"
#include "model/expressions/script.h"
#include "model/json/forward.h"
#include "model/processes/common/note_ports.h"

namespace fermata {

struct Problem;

/// Solves a small constraint problem for each note that it hears, or at each pulse, and plays the
/// solution.
struct SolverProcess {
    static constexpr std::string_view type = "solver";
    static constexpr Millis longestLimit{10'000};

    std::vector<Trigger> listen{{midiNotes(1)}};
    Message to = midiNotes(2);
    /// The time from one step to the next. Without one, each note that it hears is a step.
    std::optional<Millis> pulse;
    /// How long a step may search. This and the latency are real time, whatever the speed.
    Millis limit{10};
    /// An answer that is ready sooner is kept until this long after its step.
    Millis latency{};
    Script<Problem> problem;
    Extras extras;

    Result<void> validate() const;
    std::vector<Destination> destinations() const { return {destinationOf(to)}; }
    std::vector<Trigger> sources() const { return listen; }
    bool operator==(const SolverProcess&) const = default;
};

void readKeys(Fields& fields, SolverProcess& process);
void writeKeys(RecordText& record, const SolverProcess& process);

} // namespace fermata
