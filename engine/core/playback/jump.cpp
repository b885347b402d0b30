#include "engine/core/playback/jump.h"

namespace fermata {

Jump::Jump(const PlaybackSegment& from, Millis date, const ProcessFactory& factory)
    : options_(from.options()), revisions_(from.changes().revisions().before(date)),
      factory_(factory) {
    options_.from = date;
}

void Jump::work(Stopwatch& /*stopwatch*/) {
    segment_ =
        std::make_unique<PlaybackSegment>(revisions_.score(), options_, factory_, revisions_);
    segment_->runSilently(isCancelled);
    if (segment_->finished() || isCancelled)
        segment_.reset();
}

bool Jump::stillLeadsFrom(const PlaybackSegment& from) const {
    return from.changes().revisions().before(date()) == revisions_;
}

} // namespace fermata
