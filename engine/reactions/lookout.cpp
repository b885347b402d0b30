#include "engine/reactions/lookout.h"

#include "engine/machine/round.h"
#include "engine/reactions/change.h"
#include "model/expressions/term.h"

#include <algorithm>
#include <unordered_map>

namespace fermata {
namespace {

constexpr int instantsLookedAhead = 16;

/// Fires all that is due, time-outs included, and returns the moments outside loops among them.
std::vector<MomentIndex> fireInstant(Situation& situation) {
    using Step = Marking::Step;
    Marking& marking = situation.marking;
    std::vector<MomentIndex> fired;
    while (marking.nextTime() <= situation.now) {
        if (const auto cue = marking.next(Step::Arm, situation.now))
            marking.arm(*cue);
        else if (const auto expired = marking.next(Step::TimeOut, situation.now))
            marking.release(*expired, situation.now);
        else
            std::ranges::copy(fireRound(situation, {}).fired, std::back_inserter(fired));
    }
    std::erase_if(
        fired, [&](MomentIndex moment) { return moment > situation.net().regions.front().last; });
    return fired;
}

/// The written date that "now" will be once these moments have fired.
Millis dateAfter(const Situation& situation, std::span<const MomentIndex> fired) {
    const Net& net = situation.net();
    MomentIndex moment = 0;
    for (const MomentIndex latest = std::ranges::max(fired);
         moment < latest && situation.marking.hasFired(moment);)
        ++moment;
    return net.transitions[moment].date;
}

} // namespace

Lookout::Lookout(const Piece& piece, std::span<const std::size_t> reactions) {
    std::unordered_multimap<std::string_view, std::pair<std::size_t, Op>> questions;
    for (const std::size_t reaction : reactions)
        forEachTerm((*piece.score->reactions)[reaction].when.root(), [&](const Term& term) {
            if (asksAboutObject(term.op))
                questions.emplace(term.name, std::pair{reaction, term.op});
        });
    for (ObjectIndex index = 0; index < piece.page().objects.size(); ++index)
        for (auto [next, last] = questions.equal_range(piece.page()[index].id); next != last;
             ++next) {
            const auto [reaction, op] = next->second;
            if (op != Op::Ended)
                watched_.emplace(piece.net.momentOf[startOf(index)], reaction);
            if (op == Op::Ended || op == Op::Playing)
                watched_.emplace(piece.net.momentOf[endOf(index)], reaction);
        }
}

bool Lookout::sight(Situation& situation, std::span<const std::size_t> pending,
                    std::vector<Sighting>& found) const {
    const std::vector<MomentIndex> fired = fireInstant(situation);
    std::set<std::size_t> woken;
    for (const MomentIndex moment : fired)
        for (auto [next, last] = watched_.equal_range(moment); next != last; ++next)
            if (std::ranges::binary_search(pending, next->second))
                woken.insert(next->second);
    for (const std::size_t reaction : woken)
        found.push_back({reaction, pastOf(situation, dateAfter(situation, fired))});
    return !woken.empty();
}

std::vector<Lookout::Sighting> Lookout::sightings(Situation& situation,
                                                  std::span<const std::size_t> pending) const {
    Marking& marking = situation.marking;
    const Time now = situation.now;
    std::vector<Sighting> found;

    const auto isOpenCue = [&](const auto& entry) {
        return situation.net().transitions[entry.first].isCue && !marking.hasFired(entry.first) &&
               marking.opening(entry.first);
    };
    if (const auto cue = std::ranges::find_if(watched_, isOpenCue); cue != watched_.end()) {
        marking.beginTrial();
        situation.now = std::max(now, *marking.opening(cue->first));
        marking.release(cue->first, situation.now);
        sight(situation, pending, found);
        marking.endTrial(false);
    }

    marking.beginTrial();
    for (int instant = 0; instant < instantsLookedAhead && marking.nextTime() != Marking::never;
         ++instant) {
        situation.now = std::max(now, marking.nextTime());
        if (sight(situation, pending, found))
            break;
    }
    marking.endTrial(false);
    situation.now = now;
    return found;
}

} // namespace fermata
