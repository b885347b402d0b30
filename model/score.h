#pragma once

#include "model/edits/edit.h"
#include "model/page.h"
#include "model/ports/port.h"
#include "model/remote.h"
#include "model/tempo.h"

namespace fermata {

/// A named input that reactions can ask about.
struct Signal {
    std::string name;
    Trigger trigger;
    bool operator==(const Signal&) const = default;
};

/// Edits that a performance makes to itself, at most once.
struct Reaction {
    std::string id;
    Expression when;
    /// The `if` of the file.
    std::optional<Expression> provided;
    std::vector<Edit> edits;
    Extras extras;
    bool operator==(const Reaction&) const = default;
};

/// A set of events that become automatic.
struct Version {
    std::string name;
    std::vector<std::string> automatic;
    bool operator==(const Version&) const = default;
};

/// A whole piece, as a value. Its written dates always satisfy its hard constraints.
struct Score {
    std::string title;
    /// Empty where the file lists none: see `inputsOf` and `outputsOf`.
    std::vector<Port> inputs;
    std::vector<Port> outputs;
    /// How long a moment's triggers are ignored after it fires.
    Millis guard{50};
    /// How long after a time-out a press counts as the late press for that cue.
    Millis grace{1000};
    std::optional<Tempo> tempo;
    /// The first that fits an input takes it.
    std::vector<RemoteMapping> remote;
    /// The name of the OSC output that is told of armed and fired cues; empty for the first one.
    std::optional<std::string> announce;

    Page page;
    /// Boxes off the timeline, for `mkbox` to copy: the children of this page's outermost box.
    Shared<Page> templates;
    std::vector<Version> versions;
    std::vector<Signal> signals;
    Shared<std::vector<Reaction>> reactions;
    std::vector<Expression> properties;

    Extras extras;
    /// How long after a GO from the computer's keyboard another is ignored.
    Millis keyGuard{300};
    bool operator==(const Score&) const = default;
};

/// The score's ports, with the default for each protocol that it lists none of: OSC in on
/// 127.0.0.1:7401, OSC out to 127.0.0.1:7400, and virtual MIDI ports.
std::vector<Port> inputsOf(const Score& score);
std::vector<Port> outputsOf(const Score& score);

} // namespace fermata
