#pragma once

#include "engine/exchange/import/common/score_builder.h"
#include "engine/exchange/import/midi/tempo_map.h"

namespace fermata::smf {

struct DatedMessage {
    Millis date{};
    Message message;
};

/// What one track plays between two dates. The notes' offsets are dates too.
struct Part {
    std::string name;
    /// Of its track, from 1.
    std::size_t number = 1;
    Millis start{};
    Millis end{};
    std::vector<Note> notes;
    /// All its other messages, in order.
    std::vector<DatedMessage> controls;

    bool isSilent() const { return notes.empty() && controls.empty(); }
    /// `track 2 "Flute"`.
    std::string title() const;
};

/// Pairs each note-off with the oldest strike of its key. Reports losses to `builder`.
Part partOf(const Track& track, std::size_t number, const TempoMap& map, ScoreBuilder& builder);

/// The pieces of `part` that are not silent, by the position in `starts` of the section that each
/// is in. A note that is held from one section into another becomes two controls.
std::map<std::size_t, Part> cut(const Part& part, std::span<const Millis> starts);

/// Whether a cue may end the texture before it has played all that it holds.
enum class Ending { AsWritten, OnCue };

/// Makes a texture that sends just what `part` does, when it does. Controllers that move a lot
/// become curves, and the other controls events.
ObjectIndex addTexture(const Part& part, ObjectIndex parent, Ending ending, ScoreBuilder& builder);

} // namespace fermata::smf
