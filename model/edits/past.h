#pragma once

#include "model/base/time.h"

#include <vector>

namespace fermata {

/// How far a performance has got, for edits made while it runs. The past is fixed, and nothing is
/// placed before `now`.
struct Past {
    enum class Stage : unsigned char { Waiting, Started, Ended };

    /// The present, as a written date.
    Millis now{};
    /// For each object of the page that is being edited.
    std::vector<Stage> stages;

    bool operator==(const Past&) const = default;
};

} // namespace fermata
