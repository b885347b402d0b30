#pragma once

#include "model/base/result.h"

#include <functional>

namespace fermata {

/// A long job calls it with the share that is done, from 0 to 1. It returns false to cancel the
/// job, which then fails with `cancelled`.
using ProgressCallback = std::function<bool(double share)>;

inline tl::unexpected<Error> cancelled() {
    return failure("cancelled");
}

/// A callback for one step of a job, which maps that step's 0 to 1 onto `from` to `to` of `whole`.
inline ProgressCallback partOf(ProgressCallback whole, double from, double to) {
    return [whole = std::move(whole), from, to](double share) {
        return whole(from + share * (to - from));
    };
}

} // namespace fermata
