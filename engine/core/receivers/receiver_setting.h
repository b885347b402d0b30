#pragma once

#include "model/messages/message.h"

#include <array>
#include <functional>
#include <map>

namespace fermata {

/// Sends a message in the name of the object with that id.
using SendAs = std::function<void(const std::string& id, Message message)>;

/// One thing that a receiver remembers, such as the volume of one channel. A message for it
/// replaces the one before.
struct ReceiverSetting {
    std::string port;
    /// A few bytes that tell it from the port's other settings. They sort controllers before
    /// programs.
    std::string name;
    auto operator<=>(const ReceiverSetting&) const = default;
};

/// Tells which setting each MIDI message of a stream is for. That of data entry depends on which
/// parameter has been chosen, so every message must pass through `follow`, in order.
class SettingTracker {
public:
    /// The parameter that data entry sets.
    struct Parameter {
        bool isRegistered = true;
        std::int32_t high = 127;
        std::int32_t low = 127;
    };

    /// `firstMidiOutput` is the name of the output that a MIDI message without one goes to.
    explicit SettingTracker(std::string firstMidiOutput)
        : firstMidiOutput_(std::move(firstMidiOutput)) {}

    void follow(const Message& message);

    const std::string& portOf(const Message& message) const {
        return message.port.empty() ? firstMidiOutput_ : message.port;
    }
    ReceiverSetting settingOf(const Message& message) const;
    /// That of another controller, on the same port and channel.
    ReceiverSetting controllerBeside(const Message& message, std::int32_t number) const;
    Parameter chosenFor(const Message& message) const;

private:
    struct Choice {
        bool isRegistered = true;
        /// The values of controllers 98 to 101.
        std::array<std::int32_t, 4> numbers{127, 127, 127, 127};
    };

    std::string firstMidiOutput_;
    /// By port and channel.
    std::map<std::pair<std::string, std::int32_t>, Choice> choices_;
};

} // namespace fermata
