#pragma once

#include "engine/core/jobs/stopwatch.h"
#include "model/messages/message.h"

namespace fermata {

/// Which job of a performance is meant.
struct JobId {
    /// The id of its texture, or `-` for a change of score.
    std::string owner;
    /// From 1, for each owner.
    std::int32_t number = 0;
    /// Since Play.
    Time begun{};
    auto operator<=>(const JobId&) const = default;
};

/// How a job ended in a live performance. It reaches the performance as an input, and so the
/// take: `/fermata/answer ID NUMBER MICROSECONDS`, or `/fermata/timeout` with the same and its
/// stopwatch's marks. A time-out without marks was abandoned.
struct JobOutcome {
    JobId jobId;
    Stopwatch::Marks marks;
    bool isAbandoned = false;

    /// The input that tells of it at `time`.
    Message messageAt(Time time) const;
};

bool isJobOutcome(const Message& message);
/// Nothing if it is no outcome, or a malformed one.
std::optional<JobOutcome> jobOutcomeIn(const Message& message, Time time);

} // namespace fermata
