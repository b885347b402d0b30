#include "engine/processes/agents/stimulus.h"

#include <algorithm>
#include <cmath>

namespace fermata::agents {
namespace {

/// A flood between two pulses must not fill the memory.
constexpr std::size_t mostFactsHeard = 10'000;

/// Numbers are rounded. A string must be one of the program's names.
std::optional<Value> valueHeard(const Argument& argument, const Program& program) {
    if (const auto* text = std::get_if<std::string>(&argument))
        return program.nameOf(*text);
    const double number = std::round(numberIn(argument).value_or(0));
    return static_cast<std::int32_t>(std::clamp<double>(number, firstName + 1, largestInteger));
}

std::optional<Values> argumentsHeard(const Input& input, const Trigger& source, std::size_t arity,
                                     const Program& program) {
    if (arity == 0)
        return input.fires(source) ? std::optional{Values{}} : std::nullopt;
    const auto fields = argumentsAfter(source.pattern, input.message);
    if (!fields || fields->size() < arity)
        return std::nullopt;
    Values arguments;
    for (const Argument& field : fields->first(arity)) {
        const auto value = valueHeard(field, program);
        if (!value)
            return std::nullopt;
        arguments.push_back(*value);
    }
    return arguments;
}

} // namespace

bool Stimulus::hear(const Input& input, const Program& program) {
    if (input.message.type == MessageType::NoteOn &&
        numberIn(input.message.arguments.back()) == 0.0) {
        Message release = input.message;
        release.type = MessageType::NoteOff;
        return hear({release}, program);
    }
    const std::size_t before = facts.size();
    for (std::size_t i = 0; i < program.predicates.size() && facts.size() < mostFactsHeard; ++i)
        for (const Trigger& source : program.predicates[i].sources)
            if (auto arguments =
                    argumentsHeard(input, source, program.predicates[i].arity, program))
                facts.push_back({i, std::move(*arguments)});
    return facts.size() > before;
}

void Stimulus::setTime(Time sinceStart) {
    time = std::min(std::chrono::floor<Millis>(sinceStart), latestDate).count();
}

} // namespace fermata::agents
