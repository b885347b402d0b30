#pragma once

#include "engine/check/search/alphabet.h"
#include "engine/check/search/checkpoint.h"
#include "engine/check/search/fault.h"

#include <set>

namespace fermata {

/// A score, divided into parts that no performance of another can affect.
class ScorePartition {
public:
    /// Names a part, or the whole score.
    using Part = ObjectIndex;
    static constexpr Part whole = rootIndex;

    /// `possible` are the conflicts that may happen as the page stands. `score` must outlive
    /// this.
    ScorePartition(const Score& score, const Net& net, const Alphabet& alphabet,
                   const std::set<Fault>& possible, const Checkpoint& checkpoint);

    Part of(ObjectIndex index) const;
    /// The parts that a condition asks about: `whole` alone if that is one of them.
    std::set<Part> askedBy(const Term& condition) const;
    /// Whether a reaction may change what happens in an object's part.
    bool isChangedByReactions(ObjectIndex index) const {
        return changedByReactions_.contains(leader(index)) || changedByReactions_.contains(whole);
    }

    /// The score with only these parts, and no properties.
    Score cutTo(const std::set<Part>& parts) const;

private:
    ObjectIndex leader(ObjectIndex index) const;
    void join(ObjectIndex a, ObjectIndex b) { leaders_[leader(a)] = leader(b); }
    template <class Test>
    void joinAll(const Test& belongs);

    void joinByRelations();
    void joinByTriggers(const Alphabet& alphabet);
    void joinByRules(const std::set<Fault>& possible);
    void noteChangedBy(const Edit& edit);

    const Score& score_;
    const Page& page_;
    const Checkpoint& checkpoint_;
    mutable std::vector<ObjectIndex> leaders_;
    /// Objects whose only tie is that they start and end with the score.
    std::set<ObjectIndex> spanningScore_;
    std::set<ObjectIndex> changedByReactions_;
    /// The part with the loops, if there are any: every time-out of the score can affect it.
    ObjectIndex loopPart_ = whole;
    /// Whether the score starts on a cue, or any other object is tied to its end.
    /// Either concerns every part.
    bool isIndivisible_ = false;
};

} // namespace fermata
