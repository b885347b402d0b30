#include "engine/core/changes/change_precompiler.h"

#include <algorithm>

namespace fermata {

struct ChangePrecompiler::Preparation : Job {
    explicit Preparation(ExpectedChange change) : expected(std::move(change)) {}
    void work(Stopwatch& /*stopwatch*/) override {
        if (!isCancelled)
            outcome = expected.prepare();
    }

    const ExpectedChange expected;
    std::optional<ChangeOutcome> outcome;
};

void ChangePrecompiler::expect(std::vector<ExpectedChange> changes, WorkerPool& workers) {
    for (auto& preparation : std::exchange(preparations_, {})) {
        if (std::erase(changes, preparation->expected) > 0) {
            preparations_.push_back(std::move(preparation));
        } else {
            preparation->isCancelled = true;
            workers.dispose(std::move(preparation));
        }
    }
    for (ExpectedChange& change : changes)
        workers.runAhead(
            preparations_.emplace_back(std::make_shared<Preparation>(std::move(change))));
}

std::optional<ChangeOutcome> ChangePrecompiler::take(const ExpectedChange& change) {
    for (const auto& preparation : preparations_)
        if (preparation->isFinished && preparation->expected == change)
            return std::exchange(preparation->outcome, std::nullopt);
    return std::nullopt;
}

} // namespace fermata
