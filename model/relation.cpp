#include "model/relation.h"

#include "model/text/names.h"

#include <algorithm>

namespace fermata {

Result<RelationType> parseRelationType(std::string_view word) {
    const auto* found = std::ranges::find(relationNames, word);
    if (found == relationNames.end())
        return failure(inQuotes(word) + " is not a relation" +
                       suggestion(word, {relationNames.begin(), relationNames.end()}));
    return static_cast<RelationType>(found - relationNames.begin());
}

Relation Relation::direct() const {
    const int inverseOf = static_cast<int>(type) - static_cast<int>(RelationType::After);
    return inverseOf < 0 ? *this : Relation{b, static_cast<RelationType>(inverseOf), a};
}

} // namespace fermata
