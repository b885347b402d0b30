#pragma once

#include "engine/io/connection/port_connection.h"

#include <span>

namespace fermata {

/// The connections that the timing thread uses. Their owner keeps them alive meanwhile.
class PortRouter {
public:
    struct Source {
        InputConnection* connection = nullptr;
        /// What its messages get as their `port`. May be empty.
        std::string name;
    };

    PortRouter() = default;
    /// Unnamed MIDI inputs are called `midi1`, `midi2` and so on if there are several, so that
    /// their pedals are told apart.
    PortRouter(const std::vector<InputConnection*>& inputs, std::vector<OutputConnection*> outputs);

    std::span<const Source> sources() const { return sources_; }
    std::span<OutputConnection* const> outputs() const { return outputs_; }
    /// Those of the inputs that have one.
    std::span<const int> descriptors() const { return descriptors_; }

    /// The output of the message's kind that its prefix names, or else the first of that kind.
    OutputConnection* route(const Message& message) const;

    /// Sends it there, and on from there if that is a relay.
    Result<void> send(const Message& message) const;
    /// Ends all sound on every output.
    void silence() const;

private:
    std::vector<Source> sources_;
    std::vector<int> descriptors_;
    std::vector<OutputConnection*> outputs_;
};

} // namespace fermata
