#pragma once

#include "engine/chance.h"
#include "engine/errands/errand_desk.h"
#include "engine/outlet.h"
#include "engine/score_clock.h"
#include "model/edits/edit.h"

#include <functional>

namespace fermata {

class Repertoire;
struct Situation;
struct Term;

/// What a process asks of the piece. It is carried out at the end of the instant.
struct Request {
    /// Of the process's texture.
    std::string id;
    /// They are all or nothing.
    std::vector<Edit> edits;
    /// Boxes, each with the parent that the edits count on its having.
    std::vector<std::pair<std::string, std::string>> parents;
    /// The ids of events.
    std::vector<std::string> fired;
};

/// What the processes of one stint share, and all that they can reach of the performance.
struct Venue {
    const Situation& situation;
    Outlet& outlet;

    // The stint sets these.
    Chance chance{0};
    std::shared_ptr<ErrandDesk> errands;
    const ScoreClock* clock = nullptr;
    /// Answers a question about an object or a signal.
    std::function<std::int64_t(const Term&)> answer;

    /// Nothing is heard before this time on the score's clock.
    Time heardFrom{};
    /// How many inputs the processes have been given.
    std::uint64_t inputs = 0;
    std::map<std::string, std::shared_ptr<Repertoire>> oracles;
    std::vector<Request> requests;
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
    /// Whether a screen may ask for glimpses: it does not of a simulation.
    bool isWatched() const;
    /// How far the score's clock runs in `span` of real time.
    Time stretched(Time span) const;
    /// Writes a line of the trace.
    void say(Word word, std::string detail) const;
    /// The errand may be done when this returns. If not, the run is woken when it is.
    void begin(const std::shared_ptr<Errand>& errand) const;
    /// Frees something large, off the timing thread.
    void dispose(std::shared_ptr<void> remains) const;
};

} // namespace fermata
