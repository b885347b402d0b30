#pragma once

#include "engine/check/search/fit_limit.h"
#include "engine/core/state/compiled_score.h"
#include "model/edits/past.h"

#include <unordered_map>

namespace fermata {

/// The versions of a score that its reactions have made. Each change is worked out once, and equal
/// scores are one object.
class Variants {
public:
    struct Outcome {
        /// Null if the edits are refused whatever the times played.
        std::shared_ptr<const CompiledScore> compiled;
        std::vector<ObjectIndex> origins;
        std::vector<FitLimit> limits;
    };

    std::shared_ptr<const CompiledScore> intern(Score score, std::vector<bool> waits);

    const Outcome& outcomeOf(const CompiledScore& compiled, std::size_t reaction, const Past& past);

    /// A written date, up to `latest`, until which "now" could go on without changing the outcome.
    static Millis steadyUntil(const CompiledScore& compiled, std::size_t reaction, Past past,
                              Millis latest);

    std::size_t bytes() const { return bytes_; }

private:
    using Key = std::tuple<const CompiledScore*, std::size_t, Millis, std::vector<Past::Stage>>;

    Outcome workOut(const CompiledScore& compiled, std::span<const Edit> edits, const Past& past);

    std::unordered_multimap<std::size_t, std::shared_ptr<const CompiledScore>> scores_;
    std::map<Key, Outcome> outcomes_;
    std::size_t bytes_ = 0;
};

} // namespace fermata
