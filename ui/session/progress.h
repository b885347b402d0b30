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
    /// Of a reaction whose edits could not be made. If they were made, its stage is `Ended`.
    bool refused = false;
};

/// The activity of everything in a performance, gathered from its trace.
class Progress : public TraceSink {
public:
    void record(TraceLine line) override;
    void follow(const Status& status);

    Activity ofObject(const std::string& id) const;
    Activity ofReaction(const std::string& id) const;
    /// The objects that have started and not ended, oldest first.
    const std::vector<std::string>& playing() const { return playing_; }

private:
    std::unordered_map<std::string, Activity> objects_;
    std::unordered_map<std::string, Activity> reactions_;
    std::vector<std::string> armed_;
    std::vector<std::string> playing_;
};

} // namespace fermata::ui
