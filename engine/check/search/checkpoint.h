#pragma once

#include <exception>
#include <functional>

namespace fermata {

/// Every stage of a check whose work can grow faster than the score calls this as it goes. It
/// throws `LimitReached` once the check is to end.
using Checkpoint = std::function<void()>;

inline const Checkpoint withoutLimit = [] {};

struct LimitReached : std::exception {
    const char* what() const noexcept override { return "the check has reached its limit"; }
};

} // namespace fermata
