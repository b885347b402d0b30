#include "ui/geometry/page_layout.h"

#include "ui/geometry/lanes.h"

#include <algorithm>
#include <ranges>

namespace fermata::ui {
namespace {

constexpr double emptyLane = metrics::slim + metrics::laneGap;

/// The room above the first lane: for a name and miniatures, or on the page for reactions.
double headroomOf(const Score& score, ObjectIndex index) {
    if (index != rootIndex) {
        const bool hasMiniatures = !score.page[index].content->processes.empty();
        return hasMiniatures ? metrics::texture - metrics::laneGap / 2
                             : metrics::header + metrics::laneGap / 2;
    }
    return metrics::laneGap + (score.reactions->empty() ? 0 : emptyLane);
}

} // namespace

PageLayout::PageLayout(const Score& score, LaneChooser& chooser)
    : nesting_(score.page), rows_(score.page.objects.size()), laneTops_(rows_.size()) {
    const Page& page = score.page;
    const std::vector<int> lanes = chooser.choose(page, nesting_);
    const auto outerFirst = nesting_.subtree(rootIndex);
    for (const ObjectIndex index : std::views::reverse(outerFirst)) {
        rows_[index].lane = lanes[index];
        measure(score, index);
        linkNeighbours(page, index);
    }
    for (const ObjectIndex index : outerFirst.subspan(1)) {
        const Object& object = page[index];
        const Row& around = rows_[object.parent];
        Row& row = rows_[index];
        row.hidden = around.hidden || page[object.parent].layout.folded;
        if (takesLane(object))
            row.top = laneTop(object.parent, row.lane);
        else if (page[object.parent].kind == Kind::Interval)
            row.top = around.top + around.height * 0.75 - row.height / 2;
        else
            row.top = around.top + around.height - row.height / 2;
    }
}

int PageLayout::laneAt(ObjectIndex parent, double y) const {
    const std::vector<double>& tops = laneTops_[parent];
    const double depth = y - rows_[parent].top + metrics::laneGap / 2;
    const int lane = static_cast<int>(std::ranges::upper_bound(tops, depth) - tops.begin()) - 1;
    return std::max(lane, 0) + static_cast<int>(std::max(depth - tops.back(), 0.0) / emptyLane);
}

double PageLayout::laneTop(ObjectIndex parent, int lane) const {
    const std::vector<double>& tops = laneTops_[parent];
    const int known = std::min(lane, static_cast<int>(tops.size()) - 1);
    return rows_[parent].top + tops[static_cast<std::size_t>(known)] + (lane - known) * emptyLane;
}

void PageLayout::moveToHeight(ObjectIndex index, double top) {
    const double shift = top - rows_[index].top;
    for (const ObjectIndex inner : nesting_.subtree(index))
        rows_[inner].top += shift;
    rows_[index].next.reset();
}

void PageLayout::measure(const Score& score, ObjectIndex index) {
    const Object& object = score.page[index];
    std::vector<double> heights;
    for (const ObjectIndex child : nesting_.children(index)) {
        if (object.layout.folded || !takesLane(score.page[child]))
            continue;
        const auto lane = static_cast<std::size_t>(rows_[child].lane);
        heights.resize(std::max(heights.size(), lane + 1), metrics::slim);
        heights[lane] = std::max(heights[lane], rows_[child].height);
    }
    std::vector<double>& tops = laneTops_[index];
    tops = {headroomOf(score, index)};
    for (const double height : heights)
        tops.push_back(tops.back() + height + metrics::laneGap);

    if (object.kind == Kind::Texture || index == rootIndex)
        rows_[index].height = std::max(metrics::texture, tops.back() + metrics::laneGap / 2);
    else
        rows_[index].height = takesLane(object) ? metrics::slim : 3 * metrics::pointRadius;
}

void PageLayout::linkNeighbours(const Page& page, ObjectIndex parent) {
    const auto laneOf = [&](ObjectIndex index) {
        return takesLane(page[index]) ? rows_[index].lane : -1;
    };
    const auto children = nesting_.children(parent);
    std::vector<ObjectIndex> sorted{children.begin(), children.end()};
    std::ranges::sort(sorted, {}, [&](ObjectIndex index) {
        return std::pair{laneOf(index), page[index].start.count()};
    });
    for (std::size_t position = 1; position < sorted.size(); ++position)
        if (laneOf(sorted[position - 1]) == laneOf(sorted[position]))
            rows_[sorted[position - 1]].next = sorted[position];
}

} // namespace fermata::ui
