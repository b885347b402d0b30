#pragma once

#include "engine/core/jobs/job_dispatcher.h"
#include "engine/core/running/random_stream.h"
#include "engine/core/state/score_clock.h"
#include "engine/core/trace/trace_writer.h"
#include "model/edits/edit.h"

#include <functional>
#include <typeindex>

namespace fermata {

struct PerformanceState;
struct Term;

/// What a process asks of the piece. It is carried out at the end of the instant.
struct ProcessRequest {
    /// Of the process's texture.
    std::string id;
    /// They are all or nothing.
    std::vector<Edit> edits;
    /// Boxes, each with the parent that the edits count on its having.
    std::vector<std::pair<std::string, std::string>> parents;
    /// The ids of events.
    std::vector<std::string> fired;
};

/// What the processes of one segment share, and all that they can reach of the performance.
struct ProcessEnvironment {
    const PerformanceState& state;
    TraceWriter& writer;

    // The segment sets these.
    RandomStream random{0};
    /// Null during the silent run to a date.
    JobDispatcher* jobs = nullptr;
    const ScoreClock* clock = nullptr;
    /// Answers a question about an object or a signal.
    std::function<std::int64_t(const Term&)> answer;

    /// Nothing is heard before this time on the score's clock.
    ScoreTime heardFrom{};
    /// How many inputs the processes have been given.
    std::uint64_t inputs = 0;
    std::vector<ProcessRequest> requests;

    /// The one `Value` that runs share for as long as the segment lasts. It is made on first use.
    template <class Value>
    Value& shared() {
        std::shared_ptr<void>& value = sharedByType[typeid(Value)];
        if (!value)
            value = std::make_shared<Value>();
        return *static_cast<Value*>(value.get());
    }
    std::map<std::type_index, std::shared_ptr<void>> sharedByType;
};

/// What one run knows of the performance, and how it reaches it.
struct ProcessContext {
    ProcessEnvironment& environment;
    /// Of its texture.
    std::string id;
    /// On the score's clock.
    ScoreTime started{};
    /// Its own stream: no other process's choices disturb it.
    RandomStream random;

    /// The present instant, counted from its start.
    ScoreTime now() const;
    /// Whether this is the silent run to the date played from.
    bool isSilent() const;
    /// Whether a screen may ask for its `ProcessStatus`. None does in a simulation.
    bool isWatched() const;
    /// How far the score's clock runs in `span` of real time.
    ScoreTime inScoreTime(Time span) const;
    /// Writes a line of the trace.
    void say(Word word, std::string detail) const;
    /// The job may be done when this returns. If not, the run is woken when it is.
    void begin(const std::shared_ptr<Job>& job) const;
    /// Frees something large, off the timing thread.
    void dispose(std::shared_ptr<void> remains) const;
};

} // namespace fermata
