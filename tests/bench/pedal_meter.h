#pragma once

#include <memory>
#include <string>

namespace fermata::bench {

/// A JACK client that presses a sustain pedal, and counts the frames until an answer comes back.
/// An answer is any MIDI message that ends in 127: the press itself, or a note at full velocity.
class PedalMeter {
public:
    /// Its ports are `NAME:out` and `NAME:in`.
    static constexpr const char* name = "pedal-meter";

    /// Waits for the JACK server of that name to come up.
    explicit PedalMeter(const std::string& server);

    /// Waits until both of its ports are connected, or neither is.
    void awaitConnections(bool areWanted) const;

    /// Presses and releases the pedal once. Throws if no answer comes.
    double framesToAnswer();

private:
    struct Client;
    std::shared_ptr<Client> client_;
};

} // namespace fermata::bench
