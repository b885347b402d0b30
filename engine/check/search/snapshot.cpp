#include "engine/check/search/snapshot.h"

#include <algorithm>

namespace fermata {

std::optional<Clock> Snapshot::clockOf(Mark mark) const {
    const auto found = std::ranges::lower_bound(timers, mark, {}, &Timer::mark);
    if (found == timers.end() || found->mark != mark)
        return std::nullopt;
    return static_cast<Clock>(found - timers.begin() + 1);
}

std::size_t Snapshot::bytes() const {
    return sizeof(Snapshot) + played.size() / 8 + details.size() * sizeof(ObjectDetail) +
           pending.size() * sizeof(std::size_t) + signals.size() * sizeof(SignalState) +
           timers.size() * sizeof(Timer);
}

std::size_t Snapshot::Hash::operator()(const Snapshot& snapshot) const {
    std::size_t hash = hashedWith(std::hash<std::vector<bool>>{}(snapshot.played),
                                  std::hash<const CompiledScore*>{}(snapshot.compiled.get()));
    for (const ObjectDetail& detail : snapshot.details)
        hash = hashedWith(hashedWith(hash, detail.object), detail.flags);
    for (const std::size_t reaction : snapshot.pending)
        hash = hashedWith(hash, reaction);
    for (const SignalState& signal : snapshot.signals)
        hash = hashedWith(hash,
                          static_cast<std::size_t>(2 * signal.value + (signal.wasHeard ? 1 : 0)));
    for (const Timer& timer : snapshot.timers)
        hash = hashedWith(hashedWith(hash, timer.mark.index), static_cast<std::size_t>(timer.age));
    return hash;
}

} // namespace fermata
