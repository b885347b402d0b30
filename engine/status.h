#pragma once

#include "engine/core/running/chord.h"
#include "model/edits/past.h"
#include "model/score.h"

namespace fermata {

/// An interactive event that is armed, or is among the next few to come.
struct CueStatus {
    std::string id;
    bool armed = false;
    /// Whether its own trigger would fire it now: it is armed, and no earlier cue would take the
    /// input. The screen lights only these.
    bool lit = false;
    /// Whether GO is meant for it.
    bool next = false;
    /// Its window on the score's clock, as far as the moments fired so far tell.
    std::optional<Time> opens;
    std::optional<Time> deadline;
    /// Whether it has had its trigger, and fires as soon as it may.
    bool given = false;
};

/// What a screen can show of a running process that listens.
struct ProcessStatus {
    /// Its texture, and its position among that texture's processes.
    std::string id;
    std::size_t position = 0;
    /// What an improviser's oracle has learned, and the state that it last played.
    ChordLog chords;
    std::optional<std::int32_t> state;
    /// The latest step of a solver, or the latest store of an agent program, in words.
    std::string text;
};

/// The name that `ProcessStatus` was released under.
using Glimpse = ProcessStatus;

/// Where a performance stands, for a screen. What each object has done is in the trace.
struct Status {
    /// The score as this performance now has it, after reactions and edits.
    std::shared_ptr<const Score> score;
    /// Since Play, and the same instant on the score's clock.
    Time time{};
    Time position{};
    double speed = 1;
    bool paused = false;
    bool finished = false;
    /// The present as a written date. It runs with the score's clock as far as `dateLimit`, the
    /// date of the next moment to fire, and waits there.
    Time date{};
    Time dateLimit{};
    /// The date that it started from, or last jumped to.
    Millis from{};
    /// Once it has finished: the date of the last cue that it passed, from which Back would play.
    Millis lastCue{};
    /// The ids of the constraints whose rules are in the store, in file order.
    std::vector<std::string> store;
    /// In page order.
    std::vector<CueStatus> cues;
    /// One for each running process that listens.
    std::vector<ProcessStatus> glimpses;

    /// Once it has finished: what went wrong inside the program, if that is what stopped it.
    std::string failure;
    /// The id of the cue that Undo GO would take back, or empty.
    std::string undoable;

    /// The playhead's written date at `later`, a time since Play, if nothing fires before then.
    Millis dateAt(Time later) const;
    /// The score's clock at `later`.
    Time positionAt(Time later) const;
};

} // namespace fermata
