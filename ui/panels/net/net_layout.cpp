#include "ui/panels/net/net_layout.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace fermata::ui {
namespace {

/// Only the latest rows are tried, which keeps a net of many long places quick to lay out.
constexpr std::size_t mostRowsTried = 64;

/// From the first transition of each of its places to the last.
using RowSpans = std::map<MomentIndex, MomentIndex>;

std::size_t claimRow(std::vector<RowSpans>& rows, MomentIndex left, MomentIndex right) {
    const auto isFree = [&](const RowSpans& row) {
        const auto next = row.lower_bound(right);
        return next == row.begin() || std::prev(next)->second <= left;
    };
    std::size_t row = rows.size() - std::min(rows.size(), mostRowsTried);
    while (row < rows.size() && !isFree(rows[row]))
        ++row;
    rows.resize(std::max(rows.size(), row + 1));
    rows[row][left] = right;
    return row;
}

} // namespace

NetLayout::NetLayout(const Net& net) : rows(net.places.size()), bars(net.transitions.size()) {
    std::vector<std::size_t> order(net.places.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t index) {
        const Place& place = net.places[index];
        return std::pair{net.transitions[place.to].region,
                         std::abs(std::int64_t{place.to} - place.from)};
    });
    // Each loop's pass is a net of its own, below the last.
    std::vector<RowSpans> taken;
    std::uint32_t region = 0;
    int top = 0;
    for (const std::size_t index : order) {
        const Place& place = net.places[index];
        if (std::exchange(region, net.transitions[place.to].region) !=
            net.transitions[place.to].region) {
            taken.clear();
            top = rowCount + 1;
        }
        rows[index] = top + static_cast<int>(claimRow(taken, std::min(place.from, place.to),
                                                      std::max(place.from, place.to)));
        rowCount = std::max(rowCount, rows[index] + 1);
    }

    for (MomentIndex moment = 0; moment < bars.size(); ++moment) {
        Bar& bar = bars[moment];
        bar.firstRow = rowCount;
        for (const auto places : {net.inputs[moment], net.outputs[moment]}) {
            for (const std::uint32_t place : places) {
                bar.firstRow = std::min(bar.firstRow, rows[place]);
                bar.lastRow = std::max(bar.lastRow, rows[place]);
            }
        }
        bar.firstRow = std::min(bar.firstRow, bar.lastRow);
        const Transition& transition = net.transitions[moment];
        if (moment > 0 && net.transitions[moment - 1].date == transition.date &&
            net.transitions[moment - 1].region == transition.region)
            bar.rank = bars[moment - 1].rank + 1;
    }
}

} // namespace fermata::ui
