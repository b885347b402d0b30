#include "model/edits/settle.h"

#include "model/timing/culprit_text.h"
#include "model/timing/shift_solver.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr Point scoreEnd = endOf(rootIndex);

/// Whether an object stretches rather than pushing another.
bool isElastic(const Object& object) {
    return object.range && object.kind != Kind::Texture;
}

/// Moves the end of the score as little as it must if it is written, and else as early as it can.
void closeScore(const Page& page, HardConstraints& constraints) {
    Ticks end = page.hasWrittenEnd ? constraints.dates[scoreEnd] : 0;
    for (const Arc& arc : constraints.arcs)
        if (arc.from == scoreEnd && arc.to != scoreEnd)
            end = std::max(end, constraints.dates[arc.to] - arc.weight);
    constraints.dates[scoreEnd] = end;
}

Ticks wantedDate(const Wish& wish, const std::vector<Ticks>& dates) {
    return wish.date.count() + (wish.fromPartner ? dates[partnerOf(wish.point)] : 0);
}

/// Most edits leave all other objects where they are. This tries the subject alone, as one block,
/// at the first place that the wishes or the broken arcs suggest, and keeps the dates if they hold.
bool settleAlone(const Page& page, const Nesting& nesting, const Intent& intent,
                 HardConstraints& constraints) {
    const std::vector<Ticks> written = constraints.dates;
    std::vector<Ticks>& dates = constraints.dates;
    const auto moves = [&](Point point) {
        return nesting.inSubtree(objectOf(point), intent.subject);
    };

    Ticks shift = 0;
    const Point start = startOf(intent.subject);
    if (const auto wish = std::ranges::find(intent.wishes, start, &Wish::point);
        wish != intent.wishes.end()) {
        shift = wantedDate(*wish, dates) - dates[start];
    } else if (!isElastic(page[intent.subject])) {
        for (const Arc& arc : constraints.arcs) {
            const Ticks excess = -constraints.slackOf(arc);
            if (excess > std::abs(shift) && moves(arc.from) != moves(arc.to))
                shift = moves(arc.from) ? excess : -excess;
        }
    }
    if (intent.carriesContents)
        for (const ObjectIndex index : nesting.subtree(intent.subject))
            for (const Point point : {startOf(index), endOf(index)})
                dates[point] += shift;
    closeScore(page, constraints);

    const auto isGranted = [&](const Wish& wish) {
        return dates[wish.point] == wantedDate(wish, dates);
    };
    if (std::ranges::all_of(intent.wishes, isGranted) && constraints.hold())
        return true;
    dates = written;
    return false;
}

Ticks furthestWish(const Intent& intent, const std::vector<Ticks>& dates) {
    Ticks furthest = 0;
    for (const Wish& wish : intent.wishes)
        furthest = std::max(furthest, std::abs(wantedDate(wish, dates) - dates[wish.point]));
    return furthest;
}

/// The steps of `settle` when other objects have to follow.
class Settling {
public:
    Settling(const Page& page, const Nesting& nesting, const Intent& intent,
             const std::vector<Ticks>& dates, ShiftSolver solver)
        : page_(page), nesting_(nesting), intent_(intent), dates_(dates),
          solver_(std::move(solver)) {}

    /// Gives nothing if a point reached the solver's shift limit.
    std::optional<std::vector<Ticks>> run() {
        grantWishes();
        holdEarlierPoints();

        std::vector<ObjectIndex> order = outerFirstLeftToRight();
        const auto others = std::ranges::stable_partition(
            order, [this](ObjectIndex index) { return isCarried(index); });
        follow({order.begin(), others.begin()});
        follow(others);
        if (const auto end = trailingEnd())
            solver_.approach(*end, shiftOf(partnerOf(*end)));
        solver_.approach(scoreEnd, page_.hasWrittenEnd ? 0 : -latestDate.count());

        std::vector<Ticks> settled = dates_;
        for (Point point = 0; point < settled.size(); ++point) {
            const Ticks shift = shiftOf(point);
            if (solver_.isAtShiftLimit(shift))
                return std::nullopt;
            settled[point] += shift;
        }
        return settled;
    }

private:
    Ticks shiftOf(Point decided) { return solver_.reach(decided).least; }

    bool isCarried(ObjectIndex index) const {
        return intent_.carriesContents && nesting_.inSubtree(index, intent_.subject);
    }

    /// The end of an elastic subject that is moved. It follows the start, but pushes nothing.
    std::optional<Point> trailingEnd() const {
        return isCarried(intent_.subject) && isElastic(page_[intent_.subject])
                   ? std::optional{endOf(intent_.subject)}
                   : std::nullopt;
    }

    void grantWishes() {
        for (const Wish& wish : intent_.wishes) {
            const Point partner = partnerOf(wish.point);
            const Ticks base = wish.fromPartner ? dates_[partner] + shiftOf(partner) : 0;
            solver_.approach(wish.point, base + wish.date.count() - dates_[wish.point]);
        }
    }

    /// The start of a box around the subject counts as earlier even where the two coincide.
    void holdEarlierPoints() {
        std::vector<Point> earlier;
        for (Point point = scoreEnd + 1; point < dates_.size(); ++point) {
            const ObjectIndex index = objectOf(point);
            const bool encloses = index != intent_.subject && !isEnd(point) &&
                                  nesting_.inSubtree(intent_.subject, index);
            if (encloses || (dates_[point] < intent_.editedDate.count() && !isCarried(index)))
                earlier.push_back(point);
        }
        solver_.approachAll(earlier, 0);
    }

    std::vector<ObjectIndex> outerFirstLeftToRight() const {
        const Groups<ObjectIndex> levels{
            deepestNesting + 2, [this](auto put) {
                for (ObjectIndex index = 1; index < page_.objects.size(); ++index)
                    put(static_cast<std::size_t>(
                            std::min(nesting_.depth(index), deepestNesting + 1)),
                        index);
            }};
        const auto start = [this](ObjectIndex index) { return dates_[startOf(index)]; };
        std::vector<ObjectIndex> order;
        order.reserve(page_.objects.size());
        for (std::size_t depth = 0; depth < levels.size(); ++depth) {
            const auto first =
                order.insert(order.end(), levels[depth].begin(), levels[depth].end());
            if (!std::ranges::is_sorted(first, order.end(), {}, start))
                std::ranges::stable_sort(first, order.end(), {}, start);
        }
        return order;
    }

    void follow(std::span<const ObjectIndex> objects) {
        std::vector<ObjectIndex> supple;
        for (const ObjectIndex index : objects)
            if (page_[index].kind == Kind::Texture && page_[index].range)
                supple.push_back(index);
        solver_.keepLengths(supple);

        std::vector<ShiftSolver::Follower> followers;
        followers.reserve(2 * objects.size());
        for (const ObjectIndex index : objects) {
            followers.push_back({startOf(index), leaderOf(index)});
            if (endOf(index) != trailingEnd())
                followers.push_back({endOf(index), leaderOf(index)});
        }
        // Settling level by level would tighten the bounds of deep contents again at every level.
        const bool isDeep = !objects.empty() &&
                            nesting_.depth(objects.back()) > nesting_.depth(objects.front()) + 1;
        if (!isDeep || !solver_.followAtOnce(followers))
            followInTurn(followers);
    }

    /// Neighbours that wish for the same shift are settled in one go.
    void followInTurn(std::span<const ShiftSolver::Follower> followers) {
        std::vector<Point> run;
        Ticks runShift = 0;
        int runDepth = 0;
        for (const auto& [point, leader] : followers) {
            if (nesting_.depth(objectOf(point)) != runDepth || shiftOf(leader) != runShift) {
                solver_.approachAll(std::exchange(run, {}), runShift);
                runDepth = nesting_.depth(objectOf(point));
                runShift = shiftOf(leader);
            }
            run.push_back(point);
        }
        solver_.approachAll(run, runShift);
    }

    /// The point that would carry an object along: its parent's start, or else one that stays.
    Point leaderOf(ObjectIndex index) const {
        const ObjectIndex parent = page_[index].parent;
        return parent == intent_.subject && !intent_.carriesContents ? origin : startOf(parent);
    }

    const Page& page_;
    const Nesting& nesting_;
    const Intent& intent_;
    const std::vector<Ticks>& dates_;
    ShiftSolver solver_;
};

} // namespace

HardConstraints editingConstraints(const Page& page, const Past* past) {
    HardConstraints constraints = constraintsAsWritten(page);
    if (past == nullptr)
        return constraints;

    // An end needs no arc to now while its own start has one.
    for (Point point = scoreEnd; point < constraints.dates.size(); ++point) {
        const ObjectIndex index = objectOf(point);
        const Past::Stage stage = past->stages[index];
        if (stage == Past::Stage::Ended || (stage == Past::Stage::Started && !isEnd(point)))
            addExactly(constraints.arcs, origin, point, constraints.dates[point],
                       {Reason::Source::Played, point});
        else if (stage == Past::Stage::Started || !isEnd(point))
            addAtLeast(constraints.arcs, origin, point, past->now.count(),
                       {Reason::Source::Unplayed, point});
    }
    return constraints;
}

HardConstraints resizingConstraints(const Page& page, const Past* past, ObjectIndex resized) {
    HardConstraints constraints = editingConstraints(page, past);
    if (!page[resized].range) {
        const Reason length{Reason::Source::Duration, resized};
        std::erase_if(constraints.arcs, [&](const Arc& arc) { return arc.reason == length; });
        addAtLeast(constraints.arcs, startOf(resized), endOf(resized),
                   shortestDuration(page[resized].kind).count(), {});
    }
    return constraints;
}

tl::expected<void, Refusal> settle(Page& page, const Intent& intent, const Past* past) {
    HardConstraints constraints = editingConstraints(page, past);
    const Nesting nesting{page};
    std::optional<std::vector<Ticks>> settled;
    if (settleAlone(page, nesting, intent, constraints))
        settled = constraints.dates;
    for (Ticks foreseen = furthestWish(intent, constraints.dates); !settled;
         foreseen = latestDate.count()) {
        auto solver = ShiftSolver::create(constraints, origin, foreseen);
        if (!solver)
            return tl::make_unexpected(contradictionOf(page, solver.error()));
        settled = Settling{page, nesting, intent, constraints.dates, std::move(*solver)}.run();
    }
    writeDates(page, *settled);
    return {};
}

} // namespace fermata
