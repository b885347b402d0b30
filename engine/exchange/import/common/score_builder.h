#pragma once

#include "engine/exchange/import/import.h"

#include <unordered_map>
#include <unordered_set>

namespace fermata {

/// Makes names that are fit for ids, and all different, out of free text.
class IdMaker {
public:
    /// An unused id made of the letters of `wanted`. `otherwise` is put first if they make none.
    std::string make(std::string_view wanted, std::string_view otherwise);

private:
    /// For each id made, the last number that was put after it to make another.
    std::unordered_map<std::string, int> taken_{{std::string{rootId}, 1}};
};

/// A score that an importer is putting together.
class ScoreBuilder {
public:
    Score score;

    /// Adds `object`, after making its id valid and unique.
    ObjectIndex add(Object object, Content content = {});
    void relate(ObjectIndex a, RelationType type, ObjectIndex b);
    Object& operator[](ObjectIndex index) { return score.page[index]; }

    /// Notes something that the import leaves out or changes. Repeats are dropped.
    void reportLoss(std::string sentence);

    /// Reads the score back from its own file's text, which puts it through every check.
    Result<Imported> finish() &&;

private:
    IdMaker ids_;
    std::vector<std::string> losses_;
    std::unordered_set<std::string> reported_;
};

/// The range of a box that lasts as long as it is needed.
inline constexpr Range anyLength{Millis{1}, std::nullopt};

} // namespace fermata
