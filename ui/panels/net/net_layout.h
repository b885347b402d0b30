#pragma once

#include "petri/net.h"

namespace fermata::ui {

/// Gives each place of a net a row in which it overlaps no other, the shortest at the top. A
/// transition is then a bar down the rows of its places.
struct NetLayout {
    explicit NetLayout(const Net& net);

    struct Bar {
        int firstRow = 0;
        int lastRow = 0;
        /// How many transitions of its region and date come before it.
        int rank = 0;
    };

    /// For each place, and for each transition.
    std::vector<int> rows;
    std::vector<Bar> bars;
    int rowCount = 0;
};

} // namespace fermata::ui
