#pragma once

#include "model/commands/cue_windows.h"
#include "model/score.h"

#include <unordered_map>

namespace fermata::ui {

/// The windows of a snapshot's cues, each worked out when it is first asked for.
class CueWindowCache {
public:
    explicit CueWindowCache(std::shared_ptr<const Score> score = {}) : score_(std::move(score)) {}

    const std::shared_ptr<const Score>& score() const { return score_; }

    const CueWindow& of(ObjectIndex event) const {
        if (!windows_.contains(event))
            windows_.emplace(event, solver().of(event));
        return windows_.at(event);
    }

    bool hasFreedom(ObjectIndex event) const {
        if (!freedoms_.contains(event))
            freedoms_.emplace(event, solver().hasFreedom(event));
        return freedoms_.at(event);
    }

private:
    const CueWindows& solver() const {
        if (!solver_)
            solver_ = std::make_unique<const CueWindows>(score_->page);
        return *solver_;
    }

    std::shared_ptr<const Score> score_;
    mutable std::unique_ptr<const CueWindows> solver_;
    mutable std::unordered_map<ObjectIndex, CueWindow> windows_;
    mutable std::unordered_map<ObjectIndex, bool> freedoms_;
};

} // namespace fermata::ui
