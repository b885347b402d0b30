#include "engine/core/receivers/value_log.h"

#include "model/messages/midi_meaning.h"

#include <algorithm>
#include <span>

namespace fermata {
namespace {

/// Increments and decrements add up, so none replaces another. A loop could send them without end.
constexpr std::uint64_t mostStepsKept = 1024;

bool isValueByDefault(const Message& message) {
    if (message.type == MessageType::Sysex)
        return isSetUp(message);
    if (message.type != MessageType::Osc)
        return !message.isNote();
    return !message.arguments.empty() &&
           std::ranges::all_of(message.arguments, [](const Argument& argument) {
               return numberIn(argument).has_value();
           });
}

bool isValueFor(const Message& target, const Message& message) {
    return target.type == message.type && target.address == message.address &&
           target.port == message.port && !message.arguments.empty() &&
           std::ranges::equal(target.arguments,
                              std::span{message.arguments}.first(message.arguments.size() - 1));
}

/// Whether it is from a process that keeps moving one value, which it calls its `target`.
bool isFromCurve(const Content* content, const Message& message) {
    const auto movesIt = [&](const auto& typed) {
        if constexpr (requires { typed.target; })
            return isValueFor(typed.target, message);
        else
            return false;
    };
    return content != nullptr && std::ranges::any_of(content->processes, [&](const Process& one) {
               return std::visit(movesIt, one);
           });
}

/// The controllers whose values give a message its meaning.
std::vector<std::int32_t> controllersReadBy(const Message& message, const SettingTracker& tracker) {
    if (message.type == MessageType::Program)
        return {cc::bank, cc::bankLow};
    if (!setsParameter(message))
        return {};
    if (tracker.chosenFor(message).isRegistered)
        return {cc::rpn, cc::rpnLow, cc::resetControllers};
    return {cc::nrpn, cc::nrpnLow, cc::resetControllers};
}

} // namespace

bool ValueLog::isValue(const Content* content, const Message& message) {
    if (content != nullptr && content->recall)
        return *content->recall && (!message.isNote() || content->processes.empty());
    return isValueByDefault(message) || isFromCurve(content, message);
}

ReceiverSetting ValueLog::oscSettingOf(const Content* content, const Message& message) {
    ReceiverSetting setting{message.port, message.address};
    if (isFromCurve(content, message))
        for (std::size_t index = 0; index + 1 < message.arguments.size(); ++index)
            setting.name.append(1, '\0').append(formatArgument(message.arguments[index]));
    return setting;
}

void ValueLog::add(const std::string& id, const Content* content, Message message) {
    const std::uint64_t order = count_++;
    tracker_.follow(message);
    if (!isValue(content, message))
        return;
    Value value{.order = order, .id = id, .isFromCurve = isFromCurve(content, message)};
    value.setting = message.isMidi() ? tracker_.settingOf(message) : oscSettingOf(content, message);
    value.needs = needsOf(message);
    ReceiverSetting key = value.setting;
    if (isController(message, cc::increment) || isController(message, cc::decrement))
        key.name += std::to_string(steps_++ % mostStepsKept);
    value.message = std::move(message);
    latest_[std::move(key)] = std::make_shared<const Value>(std::move(value));
}

std::vector<std::shared_ptr<const ValueLog::Value>>
ValueLog::needsOf(const Message& message) const {
    std::vector<std::shared_ptr<const Value>> needs;
    for (const std::int32_t number : controllersReadBy(message, tracker_))
        if (const auto needed = latest_.find(tracker_.controllerBeside(message, number));
            needed != latest_.end())
            needs.push_back(needed->second);
    return needs;
}

const ValueLog::Value* ValueLog::find(const ReceiverSetting& setting) const {
    const auto found = latest_.find(setting);
    return found == latest_.end() ? nullptr : found->second.get();
}

std::vector<const ValueLog::Value*> ValueLog::values(const Filter& isWanted) const {
    std::vector<const Value*> kept;
    for (const auto& [key, value] : latest_) {
        if (isWanted && !isWanted(value->setting))
            continue;
        kept.push_back(value.get());
        for (const auto& needed : value->needs)
            kept.push_back(needed.get());
    }
    std::ranges::sort(kept, {}, &Value::order);
    kept.erase(std::ranges::unique(kept).begin(), kept.end());
    return kept;
}

} // namespace fermata
