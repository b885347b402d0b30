#include "model/timing/dating.h"

#include "model/timing/contradiction.h"
#include "model/timing/culprit_text.h"
#include "model/timing/hard_constraints.h"

namespace fermata {

tl::expected<void, Refusal> completeDates(Page& page, std::span<const Written> written) {
    auto [arcs, dates, loops] = constraintsAsWritten(page);
    const std::size_t hardArcs = arcs.size();

    for (ObjectIndex index = 0; index < page.objects.size(); ++index) {
        const Object& object = page[index];
        const Point start = startOf(index);
        const Point end = endOf(index);
        const bool hasStart = written[index].start && index != rootIndex;
        dates[start] = hasStart ? object.start.count() : 0;
        dates[end] = dates[start] + (written[index].duration ? object.duration.count() : 0);
        if (hasStart)
            addExactly(arcs, origin, start, dates[start], {Reason::Source::WrittenStart, index});
        if (written[index].duration && object.range)
            addExactly(arcs, start, end, object.duration.count(),
                       {Reason::Source::WrittenDuration, index});
    }

    if (const auto reasons = raiseToFit(arcs, dates); !reasons.empty()) {
        // A contradiction that no choice of dates could mend is the more useful one to name.
        const auto deeper = raiseToFit(std::span{arcs}.first(hardArcs), dates);
        return tl::make_unexpected(contradictionOf(page, deeper.empty() ? reasons : deeper));
    }

    writeDates(page, dates);
    return {};
}

} // namespace fermata
