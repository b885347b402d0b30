#pragma once

#include "engine/status.h"
#include "engine/trace.h"

#include <unordered_map>

namespace fermata::ui {

/// What one object or reaction has done in a performance. Each pass of a loop starts it anew.
struct Activity {
    Past::Stage stage = Past::Stage::Waiting;
    bool held = false;
    bool muted = false;
    bool modified = false;
    bool timedOut = false;
    bool armed = false;
    /// Its own trigger would fire it now.
    bool lit = false;
    /// Of a reaction whose edits could not be made. One that made them has `Ended`.
    bool refused = false;
};

/// The activity of everything in a performance, gathered from its trace.
class Progress {
public:
    void follow(const TraceLine& line);
    void follow(const Status& status);

    Activity ofObject(const std::string& id) const;
    Activity ofReaction(const std::string& id) const;

private:
    std::unordered_map<std::string, Activity> objects_;
    std::unordered_map<std::string, Activity> reactions_;
    std::vector<std::string> armed_;
};

} // namespace fermata::ui
