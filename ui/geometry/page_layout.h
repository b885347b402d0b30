#pragma once

#include "model/score.h"

namespace fermata::ui {

class LaneChooser;

/// Heights on the page, in pixels.
namespace metrics {
/// The strip of a texture that holds its name.
inline constexpr double header = 20;
inline constexpr double texture = 46;
/// Of every other kind.
inline constexpr double slim = 24;
inline constexpr double laneGap = 8;
inline constexpr double eventRadius = 7;
inline constexpr double pointRadius = 4;
} // namespace metrics

/// Where an object lies between the top and the bottom of the page.
struct Row {
    int lane = 0;
    double top = 0;
    double height = 0;
    /// Inside a folded box.
    bool hidden = false;
    /// The object after it in its lane, where its label has to stop.
    std::optional<ObjectIndex> next;
};

/// The vertical arrangement of a page. It holds no dates, so one layout serves a whole drag and the
/// lanes stay still during it.
class PageLayout {
public:
    PageLayout(const Score& score, LaneChooser& chooser);

    const Nesting& nesting() const { return nesting_; }
    const Row& operator[](ObjectIndex index) const { return rows_[index]; }
    double height() const { return rows_[rootIndex].height; }

    /// The lane of `parent` at `y`. Empty lanes go on below its last.
    int laneAt(ObjectIndex parent, double y) const;
    double laneTop(ObjectIndex parent, int lane) const;

    /// Shows an object and its contents at another height, leaving all else in place.
    void moveToHeight(ObjectIndex index, double top);

private:
    void measure(const Score& score, ObjectIndex index);
    void linkNeighbours(const Page& page, ObjectIndex parent);

    Nesting nesting_;
    std::vector<Row> rows_;
    /// For each object, the top of each lane from its own top, and then the bottom of the last.
    std::vector<std::vector<double>> laneTops_;
};

} // namespace fermata::ui
