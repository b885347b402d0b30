#include "engine/reactions/signals.h"

#include "model/expressions/term.h"

#include <algorithm>
#include <cmath>

namespace fermata {
namespace {

/// Whether the message speaks to the pattern, even if it is a release and would not fire it.
bool concerns(const Trigger& trigger, const Message& message) {
    if (message.type != MessageType::Osc || !trigger.pattern.arguments.empty())
        return matches(trigger, message);
    return matches(trigger, {.address = message.address, .port = message.port});
}

/// The argument under the pattern's first `*`, not counting a MIDI channel. Without one, the first
/// argument of an OSC message or the last field of a MIDI one. Anything but a number counts as 1.
std::int64_t valueIn(const Message& pattern, const Message& message) {
    if (message.arguments.empty())
        return 1;
    std::size_t position = message.isMidi() ? message.arguments.size() - 1 : 0;
    for (std::size_t i = pattern.arguments.size(); i > (message.isMidi() ? 1 : 0); --i)
        if (std::holds_alternative<Wildcard>(pattern.arguments[i - 1]))
            position = i - 1;

    const Argument& argument = message.arguments[position];
    constexpr auto largest = static_cast<double>(largestInteger);
    const double otherwise = argument == Argument{"false"} ? 0 : 1;
    return std::llround(std::clamp(numberIn(argument).value_or(otherwise), -largest, largest));
}

} // namespace

Signals::Signals(const std::vector<Signal>& signals) {
    for (const Signal& signal : signals)
        states_[signal.name].trigger = signal.trigger;
}

bool Signals::hear(const Input& input) {
    bool concernsAny = false;
    for (auto& [name, state] : states_)
        if (concerns(state.trigger, input.message)) {
            state.wasHeard = state.wasHeard || input.fires(state.trigger);
            state.value = valueIn(state.trigger.pattern, input.message);
            concernsAny = true;
        }
    return concernsAny;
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
