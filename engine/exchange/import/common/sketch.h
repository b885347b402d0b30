#pragma once

#include "engine/exchange/import/import.h"

#include <unordered_map>
#include <unordered_set>

namespace fermata {

/// Makes names that are fit for ids, and all different, out of free text.
class IdMaker {
public:
    /// As near to `wish` as an id can be, or else to `otherwise`.
    std::string make(std::string_view wish, std::string_view otherwise);

private:
    /// For each id made, the last number that was put after it to make another.
    std::unordered_map<std::string, int> taken_{{std::string{rootId}, 1}};
};

/// A score that an importer is putting together.
class Sketch {
public:
    Score score;

    /// Adds `object`, whose id is only a wish: it is mended, and numbered if it is taken.
    ObjectIndex add(Object object, Content content = {});
    void relate(ObjectIndex a, RelationType type, ObjectIndex b);
    Object& operator[](ObjectIndex index) { return score.page[index]; }

    /// Notes a loss, once however often it is told.
    void lose(std::string sentence);

    /// Reads the score back from its own file's text, which puts it through every check.
    Result<Imported> finish() &&;

private:
    IdMaker ids_;
    std::vector<std::string> losses_;
    std::unordered_set<std::string> told_;
};

/// The range of a box that lasts as long as it is needed.
inline constexpr Range anyLength{Millis{1}, std::nullopt};

} // namespace fermata
