#pragma once

#include "engine/check/search/checkpoint.h"
#include "engine/core/inputs/input.h"
#include "model/expressions/term.h"
#include "model/score.h"
#include "petri/net.h"

namespace fermata {

/// An input that stands for all those that a score cannot tell from it.
struct Letter {
    Message message;
    bool isPress = false;
    bool isReversedPress = false;
    /// The triggers of cues that it fires, as text.
    std::vector<std::string> triggers;
    /// The positions of the signals that it affects.
    std::vector<std::size_t> signals;

    Input input() const { return {message, isPress, isReversedPress, isPress || isReversedPress}; }
    bool isGo() const { return message.type == MessageType::Go; }
};

/// One input for each different effect that an input can have on a score.
struct Alphabet {
    /// The plainest first. GO is among them only if it can do what a cue's own trigger cannot.
    std::vector<Letter> letters;
    /// A sentence that says why some inputs may have no letter; empty if every one has.
    std::string gap;

    /// The plainest letter that fires a cue's trigger.
    const Letter* pressFor(const Trigger& trigger) const;
    bool hasGo() const { return !letters.empty() && letters.back().isGo(); }
};

/// `withGo` puts GO in it, whether or not the written page has a use for that.
Alphabet alphabetOf(const Score& score, bool withGo = false,
                    const Checkpoint& checkpoint = withoutLimit);

/// Whether two interactive events are one moment, so that GO triggers both where each trigger would
/// one.
bool hasSharedCue(const Page& page, const Net& net);

/// The conditions of all the reactions, and the properties.
std::vector<const Term*> conditionsOf(const Score& score);

/// Whether `condition` holds a question of this kind about `name`.
bool asks(const Term& condition, Op op, std::string_view name);

} // namespace fermata
