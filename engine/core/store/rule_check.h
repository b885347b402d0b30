#pragma once

#include "engine/core/state/actions.h"
#include "engine/core/store/modify.h"

#include <functional>

namespace fermata {

/// A rule that a texture's start would break, and the voices that it was judged on, itself last.
struct Conflict {
    ObjectIndex constraint = rootIndex;
    Demand demand;
};

/// The constraint store's view of one set of simultaneous starts and ends. It begins with the rules
/// and the voices as they will be once all the ends, and the starts of constraints, have happened.
/// Textures are then admitted one by one.
class RuleCheck {
public:
    RuleCheck(const PerformanceState& state, std::span<const Action> actions);

    /// Whether all these textures can start together, as they are written.
    bool allowsAll(std::span<const ObjectIndex> textures) const;

    /// The rules that `texture` would break by joining those admitted so far.
    std::vector<Conflict> conflictsOf(ObjectIndex texture) const;

    /// The nearest parameters with which it would break none.
    std::optional<Parameters> modified(ObjectIndex texture) const;

    /// `parameters` must outlive this, and the conflicts that it finds.
    void admit(ObjectIndex texture, const Parameters& parameters);

private:
    struct Rule {
        ObjectIndex constraint;
        const Content* content;
        std::vector<Voice> voices;
    };

    bool speaksOf(const Rule& rule, ObjectIndex texture) const;
    /// What a rule asks of textures that start, if it speaks of any of them.
    std::optional<Demand> demandOn(const Rule& rule, std::span<const ObjectIndex> textures) const;

    const CompiledScore& compiled_;
    std::vector<Rule> rules_;
};

Clash clashOf(const Page& page, const Conflict& conflict);

/// Whether waiting could end a conflict, given which objects are free to end in the meantime.
bool canBeReleased(const Conflict& conflict, const std::function<bool(ObjectIndex)>& canEnd);

/// The sounding textures that a constraint speaks of.
std::vector<Voice> voicesOf(const PerformanceState& state, const Content& constraint);

} // namespace fermata
