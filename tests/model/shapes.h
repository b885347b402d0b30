#pragma once

#include "model/score.h"

namespace fermata::test {

/// The forms that large scores take, each of which strains something different.
enum class Shape {
    /// Supple boxes of 100 ms, each meeting the next.
    Chain,
    /// Eight chains side by side, with relations across them.
    Voices,
    /// Towers of boxes inside boxes, 50 deep, one after another.
    Nested,
    /// A chain inside one rigid box.
    Framed,
    /// A chain with a pedal cue, which times out, between each box and the next.
    Cues,
};

inline constexpr std::array allShapes{Shape::Chain, Shape::Voices, Shape::Nested, Shape::Framed,
                                      Shape::Cues};

std::string_view shapeName(Shape shape);

/// A valid score of about `boxes` textures, called `b0`, `b1` and so on. Each sends `/box N` when
/// it starts.
Score scoreOfShape(Shape shape, int boxes);

/// Scores that have very many of one thing other than boxes.
enum class Crowd {
    /// Rules in force together, each over a tag and a texture of its own.
    Rules,
    /// Voices that all come to sound together under one `pairs` rule, which they keep.
    PairedVoices,
    /// Reactions that each watch a box of their own. Half never run, and the `if` of the others
    /// fails.
    IdleReactions,
    /// Textures that overlap under `count() <= 8`, and so are muted.
    MutedVoices,
    /// Signals that nothing asks about.
    UnusedSignals,
};

std::string_view crowdName(Crowd crowd);
/// The text of its file.
std::string fileOfCrowd(Crowd crowd, int count);

} // namespace fermata::test
