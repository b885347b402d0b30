#pragma once

#include "engine/chance.h"
#include "engine/errands/errand_desk.h"
#include "engine/outlet.h"
#include "engine/score_clock.h"

namespace fermata {

class Repertoire;
struct Situation;

/// What the processes of one stint share, and all that they can reach of the performance.
struct Venue {
    const Situation& situation;
    Outlet& outlet;

    // The stint sets these.
    Chance chance{0};
    std::shared_ptr<ErrandDesk> errands;
    const ScoreClock* clock = nullptr;

    /// Nothing is heard before this time on the score's clock.
    Time heardFrom{};
    /// How many inputs the processes have been given.
    std::uint64_t inputs = 0;
    std::map<std::string, std::shared_ptr<Repertoire>> oracles;
};

/// One run's place at the venue.
struct Seat {
    Venue& venue;
    /// Of its texture.
    std::string id;
    /// On the score's clock.
    Time started{};
    /// Its own stream: no other process's choices disturb it.
    Chance chance;

    /// The present instant, counted from its start.
    Time now() const;
    /// Whether this is the silent run to the date played from.
    bool isSilent() const;
    /// How far the score's clock runs in `span` of real time.
    Time stretched(Time span) const;
    /// Writes a line of the trace.
    void say(Word word, std::string detail) const;
    /// The errand may be done when this returns. If not, the run is woken when it is.
    void begin(const std::shared_ptr<Errand>& errand) const;
};

} // namespace fermata
