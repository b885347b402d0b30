#pragma once

#include "model/base/extras.h"
#include "model/json/forward.h"
#include "model/processes/common/note_ports.h"
#include "model/processes/common/references.h"

#include <array>

namespace fermata {

/// One of the settings of an improviser that can change as it plays.
struct Knob {
    std::string_view name;
    double least = 0;
    double most = 1;
    /// What a MIDI controller gives at 127.
    double fullTurn = 1;
    bool isWhole = false;
};

/// Learns what it hears into a factor oracle, and plays new paths through it.
struct ImproviserProcess {
    static constexpr std::string_view type = "improviser";
    static constexpr int mostNotesAwaited = 1'000'000;

    /// Positions in `knobs`, `settings` and `controls`.
    enum Setting : std::size_t { Alpha, Beta, Gamma, Tau };
    static constexpr std::array knobs{Knob{"alpha", 0, 10, 1}, Knob{"beta", 0.01, 10, 1},
                                      Knob{"gamma", 0, 10, 1}, Knob{"tau", 0, 127, 127, true}};

    std::vector<Trigger> listen{{midiNotes(1)}};
    Message to = midiNotes(2);
    /// If not, it only learns.
    bool plays = true;
    /// The name under which it shares its oracle; empty for the id of its texture.
    std::string oracle;
    /// The ids of textures whose written notes the oracle learns first.
    std::vector<std::string> prime;
    /// The paper's `n`: how many notes the oracle must know before this starts to play.
    int notesAwaited = 8;
    std::array<double, knobs.size()> settings{0.2, 0.8, 0.5, 8};
    /// The inputs that turn each knob, besides `/ID/NAME`.
    std::array<std::optional<Trigger>, knobs.size()> controls;
    Extras extras;

    Result<void> validate() const;
    std::vector<Destination> destinations() const;
    std::vector<Trigger> sources() const;
    std::vector<Reference> references() const;
    void renameObject(const std::string& id, const std::string& newId);
    bool operator==(const ImproviserProcess&) const = default;
};

/// Reads one of `ImproviserProcess::controls`: a message without its value, such as `cc 1 20`.
Result<Trigger> parseKnobControl(std::string_view text);

void readKeys(Fields& fields, ImproviserProcess& process);
void writeKeys(RecordText& record, const ImproviserProcess& process);

} // namespace fermata
