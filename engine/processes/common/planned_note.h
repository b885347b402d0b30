#pragma once

#include "model/base/score_time.h"
#include "model/expressions/code.h"

#include <functional>

namespace fermata {

inline constexpr int velocityUnlessSaid = 80;

/// A note that a process has made up. What it leaves open, the process decides.
struct PlannedNote {
    int key = 60;
    std::optional<int> velocity;
    ScoreTime after{};
    std::optional<ScoreTime> length;
    std::optional<int> channel;
    bool operator==(const PlannedNote&) const = default;
};

/// Works out what a `play` says. A key or a channel out of range throws `TextFault`; velocities
/// and times are brought into theirs.
PlannedNote planNote(const NoteTerms& terms,
                     const std::function<std::int64_t(const Term&)>& valueOf);

} // namespace fermata
