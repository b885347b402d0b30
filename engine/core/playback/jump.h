#pragma once

#include "engine/core/playback/playback_segment.h"

namespace fermata {

/// The slow part of a jump: compiles the score as it stood at a date, and runs silently up to
/// there.
class Jump final : public Job {
public:
    Jump(const PlaybackSegment& from, Millis date, const ProcessFactory& factory);

    void work(Stopwatch& stopwatch) override;

    Millis date() const { return options_.from; }
    /// Whether the score has not been revised before its date since this was made.
    bool stillLeadsFrom(const PlaybackSegment& from) const;
    /// Once its work is done: the segment to go on with, or null if the score ends before the date.
    std::unique_ptr<PlaybackSegment> takeSegment() { return std::move(segment_); }

private:
    PerformanceOptions options_;
    const Revisions revisions_;
    const ProcessFactory& factory_;
    std::unique_ptr<PlaybackSegment> segment_;
};

} // namespace fermata
