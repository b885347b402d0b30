#pragma once

#include "model/base/result.h"
#include "model/base/time.h"

#include <optional>
#include <string>

namespace fermata {

/// Makes one GO of a key that is struck twice by mistake. It stands before the performance, so a
/// press that it refuses is in no take, and a take's `go` knows nothing of it.
class KeyGuard {
public:
    /// Fails, with the reason, within `guard` of the last press that it let through. `time` is on
    /// any steady clock.
    Result<void> press(Time time, Millis guard) {
        if (last_ && time - *last_ < guard)
            return failure("a second GO from the keyboard within " + std::to_string(guard.count()) +
                           " ms");
        last_ = time;
        return {};
    }

    /// Counts the guard from `time`, after a press whose work has kept the next one waiting.
    void restart(Time time) { last_ = time; }

private:
    std::optional<Time> last_;
};

} // namespace fermata
