#pragma once

#include "engine/core/receivers/receiver_setting.h"
#include "model/object.h"

#include <memory>

namespace fermata {

/// Keeps, of a stream of messages, those that would bring the receivers to the same state if they
/// were sent again in the same order: the latest value of each setting, and the earlier messages
/// that give one its meaning, such as a program's bank.
class ValueLog {
public:
    struct Value {
        /// Its place in the stream.
        std::uint64_t order = 0;
        /// Of the object that sent it.
        std::string id;
        Message message;
        ReceiverSetting setting;
        bool isFromCurve = false;
        std::vector<std::shared_ptr<const Value>> needs;
    };
    using Filter = std::function<bool(const ReceiverSetting&)>;

    explicit ValueLog(std::string firstMidiOutput) : tracker_(std::move(firstMidiOutput)) {}

    /// Takes the next message of the stream. `content` is that of the object that sent it, or null
    /// if that has no process and no `recall`.
    void add(const std::string& id, const Content* content, Message message);
    /// How many it has been given.
    std::uint64_t count() const { return count_; }

    /// Whether a message is to be sent again after a jump.
    static bool isValue(const Content* content, const Message& message);
    /// What an OSC value sets.
    static ReceiverSetting oscSettingOf(const Content* content, const Message& message);

    /// The latest value of a setting, or null.
    const Value* find(const ReceiverSetting& setting) const;
    /// The values of the settings that are `wanted`, with what they need, in their order.
    std::vector<const Value*> values(const Filter& isWanted = {}) const;

    const std::string& portOf(const Message& midi) const { return tracker_.portOf(midi); }

private:
    std::vector<std::shared_ptr<const Value>> needsOf(const Message& message) const;

    SettingTracker tracker_;
    std::map<ReceiverSetting, std::shared_ptr<const Value>> latest_;
    std::uint64_t count_ = 0;
    std::uint64_t steps_ = 0;
};

} // namespace fermata
