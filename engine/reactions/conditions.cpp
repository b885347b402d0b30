#include "engine/reactions/conditions.h"

#include "engine/store/hearing.h"
#include "model/expressions/evaluate.h"

namespace fermata {

Result<bool> Conditions::holds(const Term& condition) {
    const auto oracle = [this](const Term& question) -> Result<std::int64_t> {
        return answer(question);
    };
    return evaluate(condition, oracle).map([](std::int64_t truth) { return truth == 1; });
}

std::int64_t Conditions::answer(const Term& question) {
    if (question.op == Op::Count)
        return std::ssize(voicesOf(situation_, {}));
    if (question.op == Op::Heard)
        return signals_.wasHeard(question.name);
    if (question.op == Op::Value)
        return signals_.valueOf(question.name);

    const auto [entry, isNew] = objects_.try_emplace(question.name);
    if (isNew)
        entry->second = situation_.page().find(question.name);
    if (!entry->second)
        return 0;
    const ObjectState& state = situation_.objects[*entry->second];
    switch (question.op) {
    case Op::Started: return state.hasStarted;
    case Op::Playing: return state.isPlaying();
    case Op::Ended: return state.hasEnded;
    case Op::Triggered: return state.wasTriggered;
    case Op::Missed: return state.wasMissed;
    default: return state.pass.isMuted;
    }
}

} // namespace fermata
