#pragma once

#include "model/page.h"

namespace fermata {

/// Finds objects by id, searching outwards from the last one found. Cues mostly come in the order
/// of the file, so a search is short however large the page, with no index to rebuild after an
/// edit.
class ObjectFinder {
public:
    std::optional<ObjectIndex> find(const Page& page, std::string_view id) {
        const std::size_t count = page.objects.size();
        for (std::size_t step = 0; step <= count / 2; ++step)
            for (const ObjectIndex index : {(last_ + step) % count, (last_ + count - step) % count})
                if (page[index].id == id)
                    return last_ = index;
        return std::nullopt;
    }

private:
    ObjectIndex last_ = rootIndex;
};

} // namespace fermata
