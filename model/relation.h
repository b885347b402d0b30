#pragma once

#include "model/object.h"

#include <array>

namespace fermata {

/// Allen's relations, read with ≤ for <: seven, then the inverses of the first six.
enum class RelationType {
    Before,
    Meets,
    Overlaps,
    Starts,
    Finishes,
    During,
    Equals,
    After,
    MetBy,
    OverlappedBy,
    StartedBy,
    FinishedBy,
    Contains,
};

/// The words for relations in files and edits, in the order of `RelationType`.
inline constexpr std::array<std::string_view, 13> relationNames{
    "before", "meets",  "overlaps",      "starts",     "finishes",    "during",  "equals",
    "after",  "met_by", "overlapped_by", "started_by", "finished_by", "contains"};

constexpr std::string_view relationName(RelationType type) {
    return relationNames.at(static_cast<std::size_t>(type));
}

/// Reads a relation's word. An error suggests the nearest one.
Result<RelationType> parseRelationType(std::string_view word);

struct Relation {
    ObjectIndex a = rootIndex;
    RelationType type = RelationType::Before;
    ObjectIndex b = rootIndex;

    /// The same relation without an inverse: `a after b` becomes `b before a`.
    Relation direct() const;
    bool operator==(const Relation&) const = default;
};

} // namespace fermata
