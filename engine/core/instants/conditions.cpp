#include "engine/core/instants/conditions.h"

#include "model/expressions/evaluate.h"

namespace fermata {

Result<bool> Conditions::holds(const Term& condition) {
    const auto oracle = [this](const Term& question) -> Result<std::int64_t> {
        return answer(question);
    };
    return evaluate(condition, oracle).map([](std::int64_t truth) { return truth == 1; });
}

std::optional<ObjectIndex> Conditions::find(const std::string& id) {
    const auto& known = state_.compiled->askedAbout;
    if (const auto entry = known.find(id); entry != known.end())
        return entry->second;
    const auto [entry, isNew] = objects_.try_emplace(id);
    if (isNew)
        entry->second = state_.page().find(id);
    return entry->second;
}

std::int64_t Conditions::answer(const Term& question) {
    if (question.op == Op::Count)
        return state_.voiceCount;
    if (question.op == Op::Heard)
        return signals_.wasHeard(question.name);
    if (question.op == Op::Value)
        return signals_.valueOf(question.name);

    const std::optional<ObjectIndex> object = find(question.name);
    if (!object)
        return 0;
    const ObjectState& progress = state_.objects[*object];
    switch (question.op) {
    case Op::Started: return progress.hasStarted;
    case Op::Playing: return progress.isPlaying();
    case Op::Ended: return progress.hasEnded;
    case Op::Triggered: return progress.wasTriggered;
    case Op::Missed: return progress.wasMissed;
    default: return progress.pass.isMuted;
    }
}

} // namespace fermata
