#include "engine/core/cues/trigger_list.h"

#include <utility>

namespace fermata {

std::optional<std::size_t> TriggerList::find(const Trigger& trigger) const {
    const auto found = byText_.find(formatTrigger(trigger));
    return found == byText_.end() ? std::nullopt : std::optional{found->second};
}

std::size_t TriggerList::add(const Trigger& trigger) {
    const std::size_t number = triggers_.size();
    triggers_.push_back(trigger);
    byText_.emplace(formatTrigger(trigger), number);
    if (trigger.pattern.hasOpenAddress)
        withOpenAddress_.push_back(number);
    else
        byOpening_[openingOf(trigger.pattern)].push_back(number);
    if (trigger.pattern.type == MessageType::NoteOff) // A note-on of velocity 0 is one too.
        byOpening_[{MessageType::NoteOn, {}, {}}].push_back(number);
    return number;
}

TriggerList::Opening TriggerList::openingOf(const Message& message) {
    if (message.type == MessageType::Osc && !message.arguments.empty()) {
        if (const auto number = numberIn(message.arguments.front()))
            return {message.type, message.address, *number};
        if (const auto* text = std::get_if<std::string>(&message.arguments.front()))
            return {message.type, message.address, *text};
    }
    return {message.type, message.address, {}};
}

std::vector<std::size_t> TriggerList::candidates(const Message& message) const {
    std::vector<std::size_t> numbers;
    if (message.type == MessageType::Osc)
        numbers = withOpenAddress_;
    const auto addThoseOf = [&](const Opening& opening) {
        if (const auto found = byOpening_.find(opening); found != byOpening_.end())
            numbers.insert(numbers.end(), found->second.begin(), found->second.end());
    };
    Opening opening = openingOf(message);
    addThoseOf(opening);
    if (std::exchange(std::get<2>(opening), {}).index() != 0)
        addThoseOf(opening);
    return numbers;
}

} // namespace fermata
