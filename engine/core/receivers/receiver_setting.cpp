#include "engine/core/receivers/receiver_setting.h"

#include "model/messages/midi_meaning.h"

namespace fermata {
namespace {

std::string nameOfBytes(MessageType type, std::initializer_list<std::int32_t> bytes) {
    std::string name(1, static_cast<char>(type));
    for (const std::int32_t byte : bytes)
        name += static_cast<char>(byte);
    return name;
}

std::string nameOfSysex(const Message& sysex) {
    std::string name = nameOfBytes(MessageType::Sysex, {});
    for (std::size_t index = 0, length = addressLength(sysex); index < length; ++index)
        name += static_cast<char>(sysex.field(index));
    // A longer one at the same address sets more.
    return name + '\xFF' + std::to_string(sysex.arguments.size());
}

} // namespace

void SettingTracker::follow(const Message& message) {
    if (choosesParameter(message)) {
        Choice& choice = choices_[{portOf(message), message.field(0)}];
        choice.isRegistered = message.field(1) >= cc::rpnLow;
        choice.numbers.at(static_cast<std::size_t>(message.field(1) - cc::nrpnLow)) =
            message.field(2);
    } else if (isController(message, cc::resetControllers)) {
        choices_.erase({portOf(message), message.field(0)});
    } else if (resetsInstrument(message)) {
        std::erase_if(choices_,
                      [&](const auto& entry) { return entry.first.first == portOf(message); });
    }
}

SettingTracker::Parameter SettingTracker::chosenFor(const Message& message) const {
    const auto found = choices_.find({portOf(message), message.field(0)});
    if (found == choices_.end())
        return {};
    const auto& [isRegistered, numbers] = found->second;
    return {isRegistered, numbers[isRegistered ? 3 : 1], numbers[isRegistered ? 2 : 0]};
}

ReceiverSetting SettingTracker::controllerBeside(const Message& message,
                                                 std::int32_t number) const {
    return {portOf(message), nameOfBytes(MessageType::Controller, {message.field(0), number})};
}

ReceiverSetting SettingTracker::settingOf(const Message& message) const {
    if (message.type == MessageType::Sysex)
        return {portOf(message), nameOfSysex(message)};
    const MessageType type = message.isNote() ? MessageType::NoteOff : message.type;
    if (message.arguments.size() == 2)
        return {portOf(message), nameOfBytes(type, {message.field(0)})};
    if (isController(message, cc::mono))
        return controllerBeside(message, cc::poly);
    if (!setsParameter(message))
        return {portOf(message), nameOfBytes(type, {message.field(0), message.field(1)})};
    const auto [isRegistered, high, low] = chosenFor(message);
    return {portOf(message), nameOfBytes(type, {message.field(0), message.field(1),
                                                isRegistered ? 1 : 0, high, low})};
}

} // namespace fermata
