#pragma once

#include "engine/machine/actions.h"
#include "engine/processes/rack.h"

namespace fermata {

/// Starts and ends objects: tells the trace, sends their messages and runs their processes.
class Ensemble {
public:
    Ensemble(Situation& situation, Outlet& outlet, Rack& rack)
        : situation_(situation), outlet_(outlet), rack_(rack) {}

    void perform(const Action& action);

    /// Ends everything that is playing, inner boxes first.
    void endAll();

    /// Follows a change of piece: sounding textures take up their edited processes.
    void followEdits();

    /// What an object that has started sends at one of its points, with its parameters filled in.
    std::vector<Message> messagesAt(Point point) const;

private:
    void start(const Action& action);
    void end(ObjectIndex index);

    Situation& situation_;
    Outlet& outlet_;
    Rack& rack_;
};

} // namespace fermata
