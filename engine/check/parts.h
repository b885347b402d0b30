#pragma once

#include "engine/check/search/alphabet.h"
#include "engine/check/search/fault.h"

#include <set>

namespace fermata {

/// A score, divided into parts that no performance of another can affect.
class Parts {
public:
    /// Names a part, or the whole score.
    using Part = ObjectIndex;
    static constexpr Part whole = rootIndex;

    /// `conceivable` are the conflicts that may happen as the page stands. `score` must outlive
    /// this.
    Parts(const Score& score, const Net& net, const Alphabet& alphabet,
          const std::set<Fault>& conceivable);

    Part of(ObjectIndex index) const;
    /// The parts that a condition asks about: `whole` alone if that is one of them.
    std::set<Part> askedBy(const Term& condition) const;
    /// Whether a reaction may change what happens in an object's part.
    bool isRearranged(ObjectIndex index) const {
        return rearranged_.contains(leader(index)) || rearranged_.contains(whole);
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
    void joinByRules(const std::set<Fault>& conceivable);
    void noteRearranged(const Edit& edit);

    const Score& score_;
    const Page& page_;
    mutable std::vector<ObjectIndex> leaders_;
    /// Objects that only last as long as the score, whatever that is.
    std::set<ObjectIndex> backdrops_;
    std::set<ObjectIndex> rearranged_;
    /// The part with the loops, if there are any: every time-out of the score can affect it.
    ObjectIndex exposed_ = whole;
    /// Whether the score starts on a cue, or something other than a backdrop is tied to its end.
    /// Either concerns every part.
    bool isIndivisible_ = false;
};

} // namespace fermata
