#pragma once

#include "engine/io/outbox.h"

#include <span>

namespace fermata {

/// The connections that the timing thread uses, and which message goes to which. Their owner keeps
/// them alive meanwhile.
class PortRouter {
public:
    struct Source {
        InputConnection* connection = nullptr;
        /// What its messages get as their `port`. May be empty.
        std::string name;
    };

    PortRouter() = default;
    /// Unnamed devices of one protocol are called `midi1`, `midi2` and so on if there are several,
    /// so that their pedals are told apart.
    PortRouter(const std::vector<InputConnection*>& inputs, std::vector<OutputConnection*> outputs);

    std::span<const Source> sources() const { return sources_; }
    /// Those of the inputs that have one.
    std::span<const int> descriptors() const { return descriptors_; }

    /// Adds a message to `outbox`, for the output of its protocol that its prefix names, or else
    /// the first of that protocol.
    void route(const Message& message, Outbox& outbox) const;
    /// Ends all sound on every output, once `outbox` has been sent.
    void silence(Outbox& outbox) const;

private:
    OutputConnection* outputFor(const Message& message) const;

    std::vector<Source> sources_;
    std::vector<int> descriptors_;
    std::vector<OutputConnection*> outputs_;
};

} // namespace fermata
