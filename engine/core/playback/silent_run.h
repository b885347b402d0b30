#pragma once

#include "engine/core/receivers/held_keys.h"
#include "engine/core/receivers/value_log.h"
#include "engine/core/state/performance_state.h"
#include "engine/trace.h"

#include <unordered_map>

namespace fermata {

/// Listens to a performance that runs unheard, and keeps what it would have left its receivers
/// with.
class SilentRun : public TraceSink {
public:
    SilentRun(const PerformanceState& state, const std::string& firstMidiOutput)
        : values(firstMidiOutput), keys(firstMidiOutput), state_(state) {}

    void record(TraceLine line) override;
    void remember(const std::string& id, Message message);

    /// Null unless the object has processes, or overrides which of its messages are values.
    const Content* contentOf(const std::string& id);
    /// The place in the stream of the first message of a box in progress.
    std::uint64_t startOf(const std::string& id) const { return starts_.at(id); }

    ValueLog values;
    HeldKeys keys;

private:
    const PerformanceState& state_;
    std::unordered_map<std::string, std::uint64_t> starts_;
    /// What `contentOf` gives, as of `indexed_`.
    std::unordered_map<std::string, const Content*> special_;
    std::shared_ptr<const Score> indexed_;
};

} // namespace fermata
