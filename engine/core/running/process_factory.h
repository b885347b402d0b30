#pragma once

#include "engine/core/running/process_context.h"
#include "engine/core/running/process_run.h"

namespace fermata {

/// Makes the runs of written processes. It is all that the core knows of their types. Any thread.
class ProcessFactory {
public:
    virtual ~ProcessFactory() = default;

    /// Does, before the performance, what would be too slow when the process starts.
    virtual void prepare(const Object& texture, const Process& process,
                         ProcessEnvironment& environment) const = 0;
    /// `process` must outlive the run.
    virtual std::unique_ptr<ProcessRun> start(const Process& process,
                                              const ProcessContext& context) const = 0;
};

} // namespace fermata
