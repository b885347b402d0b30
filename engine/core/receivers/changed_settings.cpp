#include "engine/core/receivers/changed_settings.h"

#include "model/messages/midi_meaning.h"

#include <array>

namespace fermata {
namespace {

/// Of the first registered parameters: a bend range of two semitones, and centred fine and coarse
/// tuning.
constexpr std::array<std::int32_t, 3> powerOnParameters{2, 64, 64};

Message controllerLike(Message message, std::int32_t number, std::int32_t value) {
    message.arguments[1] = number;
    message.arguments[2] = value;
    return message;
}

} // namespace

void ChangedSettings::follow(const std::string& id, const Message& message) {
    tracker_.follow(message);
    if (setsParameter(message)) {
        followParameter(id, message);
        return;
    }
    const std::optional<Message> atPowerOn = powerOnValue(message);
    if (!atPowerOn)
        return;
    // Program 0 may be that of another bank.
    if (*atPowerOn == message && message.type != MessageType::Program) {
        changes_.erase(tracker_.settingOf(message));
        return;
    }
    Change& change = changes_[tracker_.settingOf(message)];
    change.id = id;
    change.message = message;
}

void ChangedSettings::followParameter(const std::string& id, const Message& message) {
    const auto [isRegistered, high, low] = tracker_.chosenFor(message);
    if (isRegistered && high == 0 && low < std::ssize(powerOnParameters))
        changes_[tracker_.settingOf(controllerLike(message, cc::dataEntry, 0))] = {id, message,
                                                                                   low};
}

std::vector<ChangedSettings::Change> ChangedSettings::take(const Filter& isWanted,
                                                           bool ofParameters) {
    std::vector<Change> taken;
    std::erase_if(changes_, [&](const auto& entry) {
        const auto& [setting, change] = entry;
        if (change.parameter.has_value() != ofParameters || !isWanted(setting, change.message))
            return false;
        taken.push_back(change);
        return true;
    });
    return taken;
}

void ChangedSettings::putBack(const Filter& isWanted, const SendAs& send) {
    // Parameters go first, since choosing one is a change too.
    for (const auto& [id, message, parameter] : take(isWanted, true)) {
        send(id, controllerLike(message, cc::rpn, 0));
        send(id, controllerLike(message, cc::rpnLow, *parameter));
        send(id, controllerLike(message, cc::dataEntry,
                                powerOnParameters.at(static_cast<std::size_t>(*parameter))));
        send(id, controllerLike(message, cc::dataEntryLow, 0));
        changes_.erase(tracker_.settingOf(controllerLike(message, cc::dataEntry, 0)));
    }
    for (const Change& change : take(isWanted, false)) {
        send(change.id, powerOnValue(change.message).value());
        changes_.erase(tracker_.settingOf(change.message));
    }
}

} // namespace fermata
