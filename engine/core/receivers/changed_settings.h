#pragma once

#include "engine/core/receivers/receiver_setting.h"

namespace fermata {

/// The MIDI settings that a performance has left away from their power-on values, so that they can
/// be put back. It knows only those whose power-on value is standard.
class ChangedSettings {
public:
    /// Is given a setting, and a message that changed it.
    using Filter = std::function<bool(const ReceiverSetting&, const Message&)>;

    explicit ChangedSettings(std::string firstMidiOutput) : tracker_(std::move(firstMidiOutput)) {}

    /// Every MIDI message that is really sent must pass through here, in order.
    void follow(const std::string& id, const Message& message);

    /// Sends the power-on value of each that is `wanted`, in the name of the object that changed
    /// it. `send` must lead back to `follow`.
    void putBack(const Filter& isWanted, const SendAs& send);

private:
    struct Change {
        std::string id;
        Message message;
        /// For data entry: the number of the registered parameter.
        std::optional<std::int32_t> parameter;
    };

    void followParameter(const std::string& id, const Message& message);
    std::vector<Change> take(const Filter& isWanted, bool ofParameters);

    SettingTracker tracker_;
    std::map<ReceiverSetting, Change> changes_;
};

} // namespace fermata
