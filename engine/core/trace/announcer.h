#pragma once

#include "engine/core/state/object_finder.h"
#include "engine/trace.h"
#include "model/page.h"

namespace fermata {

/// Passes a trace on, and adds the messages that tell another program of its cues:
/// `/fermata/armed ID NAME`, and `/fermata/fired ID NAME HOW`, where HOW is `trigger` or `timeout`.
class Announcer : public TraceSink {
public:
    /// See `Score::announce`. Without an output it adds nothing.
    explicit Announcer(std::optional<std::string> output) : output_(std::move(output)) {}

    void passTo(TraceSink& trace) { trace_ = &trace; }
    void record(TraceLine line) override;

    /// Announces what has been recorded. It is a step of its own so that the music goes first.
    void flush(const Page& page);

private:
    std::optional<std::string> output_;
    TraceSink* trace_ = nullptr;
    std::vector<TraceLine> news_;
    ObjectFinder finder_;
};

} // namespace fermata
