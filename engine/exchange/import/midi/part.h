#pragma once

#include "engine/exchange/import/common/score_builder.h"
#include "engine/exchange/import/midi/tempo_map.h"

namespace fermata::smf {

/// Orders the messages of tracks that play together, as a player sends them.
struct Turn {
    Tick tick = 0;
    std::size_t track = 0;
    /// Twice its position in the track, which leaves room in between.
    std::size_t position = 0;
    auto operator<=>(const Turn&) const = default;
};

struct DatedMessage {
    Millis date{};
    Message message;
    Turn turn;
    /// A curve would send it too soon in its instant.
    bool mustBeEvent = false;
};

struct PartNote {
    /// Its offset is a date.
    Note note;
    Turn on;
    Turn off;
    /// It has to be two controls, since a `notes` process would send it out of turn.
    bool mustBeMessages = false;
};

/// What one track plays on one port between two dates.
struct Part {
    std::string name;
    /// Of its track, from 1.
    std::size_t number = 1;
    Millis start{};
    Millis end{};
    /// The name of its output; empty if the file has only one.
    std::string output;
    std::vector<PartNote> notes;
    /// All its other messages, in order.
    std::vector<DatedMessage> controls;

    bool isSilent() const { return notes.empty() && controls.empty(); }
    /// `track 2 "Flute"`.
    std::string title() const;
};

/// The name of the output for each port of a file. All are empty unless it plays on several.
std::map<int, std::string> outputsOfPorts(const File& file);

/// One part for each output of the track. It pairs each note-off with the oldest strike of its
/// key, and reports losses to `builder`.
std::vector<Part> partsOf(const Track& track, std::size_t number, const TempoMap& map,
                          const std::map<int, std::string>& outputs, ScoreBuilder& builder);

/// The pieces of `part` that are not silent, by the position in `starts` of the section that each
/// is in. A note that is held from one section into another becomes two controls, as does one that
/// `mustBeMessages`.
std::map<std::size_t, Part> cut(const Part& part, std::span<const Millis> starts);

/// Whether a cue may end the texture before it has played all that it holds.
enum class Ending { AsWritten, OnCue };

/// Makes a texture that sends just what `part` does, when it does. Controllers that move a lot
/// become curves, and the other controls events.
ObjectIndex addTexture(const Part& part, ObjectIndex parent, Ending ending, ScoreBuilder& builder);

} // namespace fermata::smf
