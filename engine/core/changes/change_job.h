#pragma once

#include "engine/core/changes/change_request.h"
#include "engine/core/changes/prepared_change.h"
#include "engine/core/jobs/job.h"

namespace fermata {

/// The slow part of a change: parses its edits, settles the page, compiles it and marks the net.
class ChangeJob final : public Job {
public:
    /// How far the performance is taken to have got when the edits are applied: the written date
    /// of `progress`, or a later `Past` that is expected.
    using Present = std::variant<Millis, Past>;

    ChangeJob(ChangeRequest request, Present present, Progress progress,
              std::shared_ptr<const TriggerList> triggers, PerformanceOptions options)
        : request_(std::move(request)), present_(std::move(present)),
          progress_(std::move(progress)), triggers_(std::move(triggers)),
          options_(std::move(options)) {}

    void work(Stopwatch& stopwatch) override;

    /// Whether it is the job for that reaction, at that point of the performance.
    bool expects(ReactionAt reaction, const Past& past) const;

    // Its results.
    std::vector<Edit> edits;
    /// Null if the change is refused.
    std::unique_ptr<PreparedChange> prepared;
    /// The detail of its `change` or `refused` line.
    std::string detail;
    /// Whether it is refused only for the times played, in words that depend on when it was tried.
    bool isMisfit = false;

private:
    const ChangeRequest request_;
    const Present present_;
    Progress progress_;
    std::shared_ptr<const TriggerList> triggers_;
    PerformanceOptions options_;
};

} // namespace fermata
