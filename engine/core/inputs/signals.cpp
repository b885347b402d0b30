#include "engine/core/inputs/signals.h"

#include "model/expressions/term.h"

#include <algorithm>
#include <cmath>

namespace fermata {
namespace {

/// Anything but a number counts as 1.
std::int64_t valueIn(const Message& pattern, const Message& message) {
    if (message.arguments.empty())
        return 1;
    const Argument& argument = message.arguments[valuePosition(pattern, message.arguments.size())];
    constexpr auto largest = static_cast<double>(largestInteger);
    const double otherwise = argument == Argument{"false"} ? 0 : 1;
    return std::llround(std::clamp(numberIn(argument).value_or(otherwise), -largest, largest));
}

} // namespace

bool concerns(const Trigger& signal, const Message& message) {
    if (message.type != MessageType::Osc || !signal.pattern.arguments.empty())
        return matches(signal, message);
    return matches(signal, {.address = message.address, .port = message.port});
}

std::size_t valuePosition(const Message& pattern, std::size_t count) {
    std::size_t position = pattern.isMidi() ? count - 1 : 0;
    for (std::size_t i = pattern.arguments.size(); i > (pattern.isMidi() ? 1 : 0); --i)
        if (std::holds_alternative<Wildcard>(pattern.arguments[i - 1]))
            position = i - 1;
    return position;
}

Signals::Signals(const std::vector<Signal>& signals) {
    for (const Signal& signal : signals)
        states_[signal.name].trigger = signal.trigger;
}

bool Signals::hear(const Input& input, const std::function<void(std::string_view)>& onConcerned) {
    bool concernsAny = false;
    for (auto& [name, state] : states_)
        if (concerns(state.trigger, input.message)) {
            state.wasHeard = state.wasHeard || input.fires(state.trigger);
            state.value = valueIn(state.trigger.pattern, input.message);
            concernsAny = true;
            if (onConcerned)
                onConcerned(name);
        }
    return concernsAny;
}

void Signals::restore(std::string_view name, bool wasHeard, std::int64_t value) {
    State& state = states_.find(name)->second;
    state.wasHeard = wasHeard;
    state.value = value;
}

bool Signals::wasHeard(std::string_view name) const {
    const auto found = states_.find(name);
    return found != states_.end() && found->second.wasHeard;
}

std::int64_t Signals::valueOf(std::string_view name) const {
    const auto found = states_.find(name);
    return found == states_.end() ? 0 : found->second.value;
}

} // namespace fermata
