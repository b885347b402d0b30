#pragma once

#include <string>

namespace fermata {

/// Whether something that a performance asks of the computer, other than a port, is to be had.
struct ServiceStatus {
    enum class State {
        /// It has been asked for, and the answer takes a moment.
        Pending,
        Working,
        /// It is not wanted, so nothing is wrong.
        Off,
        Failed,
    };

    State state = State::Pending;
    /// A sentence without its capital or its full stop: how it works, or why it does not.
    std::string description;
    bool operator==(const ServiceStatus&) const = default;
};

} // namespace fermata
