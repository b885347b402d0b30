#pragma once

#include "model/file/object_json.h"
#include "model/timing/culprit.h"

#include <unordered_map>

namespace fermata {

/// Builds a page from the `objects` or the `templates` of a file.
class PageReader {
public:
    /// Reads the objects and puts each in its parent.
    explicit PageReader(const Field& objects);

    /// Gives the outermost box the top-level `duration` and `range`, if there are any.
    void readRoot(const Field& duration, const Field& range);

    bool has(const std::string& id) const { return indices_.contains(id); }
    void relate(const Field& a, RelationType type, const Field& b);

    /// Checks the page as a whole and works out its unwritten dates. Only a contradiction has
    /// culprits.
    tl::expected<Page, Refusal> finish() &&;

private:
    void add(const Field& record, std::vector<std::string>& parents);
    ObjectIndex find(const std::string& id, const Field& where, std::string_view key) const;

    Page page_;
    std::vector<Written> written_{{.start = true, .duration = false}};
    std::unordered_map<std::string, ObjectIndex> indices_{{std::string{rootId}, rootIndex}};
};

/// Why a page of `count` objects is refused.
std::string tooManyObjects(std::size_t count);

} // namespace fermata
