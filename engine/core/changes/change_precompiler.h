#pragma once

#include "engine/core/changes/change.h"
#include "engine/core/jobs/worker_pool.h"

namespace fermata {

/// A reaction, with all that the outcome of its edits depends on.
struct ExpectedChange {
    std::shared_ptr<const Score> score;
    /// Its position in the score's list.
    std::size_t reaction = 0;
    Past past;
    PerformanceOptions options;

    ChangeOutcome prepare() const {
        return prepareChange(*score, (*score->reactions)[reaction].edits, past, options);
    }
    bool operator==(const ExpectedChange&) const = default;
};

/// Has workers prepare changes before their time.
class ChangePrecompiler {
public:
    /// Replaces the list of changes to prepare.
    void expect(std::vector<ExpectedChange> changes, WorkerPool& workers);
    /// The outcome, if it is ready.
    std::optional<ChangeOutcome> take(const ExpectedChange& change);

private:
    struct Preparation;
    std::vector<std::shared_ptr<Preparation>> preparations_;
};

} // namespace fermata
