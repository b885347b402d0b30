#pragma once

#include "engine/status.h"
#include "engine/trace.h"

#include <unordered_map>

namespace fermata::ui {

/// What one object or reaction has done in a performance. Each pass of a loop starts it anew.
struct Activity {
    Past::Stage stage = Past::Stage::Waiting;
    /// When it started and ended, on the score's clock.
    std::optional<Time> start;
    std::optional<Time> end;
    bool held = false;
    bool muted = false;
    bool modified = false;
    bool timedOut = false;
    bool armed = false;
    /// Its own trigger would fire it now.
    bool lit = false;
    /// It has had its trigger, and fires as soon as it may.
    bool given = false;
    /// Of a reaction whose edits could not be made. If they were made, its stage is `Ended`.
    bool refused = false;
};

/// Whether a line shows that an input was heeded, so that a warning about an earlier one is stale.
inline bool answersAPress(Word word) {
    return word == Word::Trigger || word == Word::Remembered || word == Word::Jumped ||
           word == Word::Undone || word == Word::Resumed || word == Word::Stopped;
}

/// The activity of everything in a performance, gathered from its trace.
class Progress : public TraceSink {
public:
    void record(TraceLine line) override;
    void follow(const Status& status);
    /// Makes these objects wait again, unless they are playing: after Undo GO, the trace tells only
    /// of those.
    void forget(const std::vector<std::string>& ids);

    Activity ofObject(const std::string& id) const;
    Activity ofReaction(const std::string& id) const;
    /// The objects that have started and not ended, oldest first.
    const std::vector<std::string>& playing() const { return playing_; }

private:
    void start(const TraceLine& line);
    void end(const TraceLine& line);

    std::unordered_map<std::string, Activity> objects_;
    std::unordered_map<std::string, Activity> reactions_;
    std::vector<std::string> marked_;
    std::vector<std::string> playing_;
    /// The instant of the latest Undo GO, whose starts and ends take back earlier ones.
    std::optional<Time> undoneAt_;
};

} // namespace fermata::ui
