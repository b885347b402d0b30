#pragma once

#include "model/relation.h"

namespace fermata {

/// One constraint that stands in the way, in terms that outlive the page it was found on.
struct Culprit {
    enum class Cause { Duration, Nesting, Relation, WrittenDate, Past, Limit, Rule };

    Cause cause = Cause::Duration;
    /// The object; for `Nesting` the child then the parent; for `Relation` its two sides; for
    /// `Rule` the constraint object, then the textures that break it.
    std::vector<std::string> ids;
    /// Only for `Relation`.
    std::optional<RelationType> relation;
    /// Such as "a lasts exactly 22000 ms".
    std::string description;
};

/// Why a change cannot be made.
struct Refusal {
    /// A whole sentence, which names the culprits.
    std::string message;
    /// For a contradiction, a minimal set: without any one of them, the rest can hold.
    std::vector<Culprit> culprits;
};

inline Refusal refusalOf(Error error) {
    return {std::move(error.message), {}};
}

/// A refusal that no constraint is to blame for.
inline tl::unexpected<Refusal> refuse(std::string message) {
    return tl::make_unexpected(Refusal{std::move(message), {}});
}

} // namespace fermata
