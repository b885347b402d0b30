#pragma once

#include "model/page.h"

#include <unordered_map>

namespace fermata::ui {

/// Whether `object` has a lane to itself. A control point sits on its parent's edge instead.
bool takesLane(const Object& object);

/// Gives each object a lane in its parent, such that none overlaps another. An object has the lane
/// that is written for it if that is free; the rest are grouped by kind, as high as they fit.
///
/// It remembers the lanes that it chose, so that an edit does not shuffle the page.
class LaneChooser {
public:
    /// One lane for each object of `page`.
    std::vector<int> choose(const Page& page, const Nesting& nesting);

private:
    struct Chosen {
        std::string parent;
        int lane = 0;
    };

    std::optional<int> preferredLaneOf(const Page& page, const Object& object) const;
    void chooseAmong(const Page& page, std::span<const ObjectIndex> siblings,
                     std::vector<int>& lanes);

    std::unordered_map<std::string, Chosen> chosen_;
};

} // namespace fermata::ui
