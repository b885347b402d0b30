#pragma once

#include "engine/core/instants/sequencer.h"

#include <unordered_map>

namespace fermata {

/// Listens to a silent run up to the date played from, and then brings the outputs to the state
/// that the run would have left them in.
class StateChaser : public TraceSink {
public:
    explicit StateChaser(const PerformanceState& state) : state_(state) {}

    void record(TraceLine line) override;

    /// Ends, still in silence, the boxes and notes that would end in the very first instant.
    void dropWhatEndsNow(PerformanceState& state, Sequencer& sequencer);

    /// Sends the latest of each value, then the starts of the boxes in progress and their curves
    /// and notes.
    void announce(Sequencer& sequencer, TraceWriter& writer) const;

private:
    struct Value {
        std::uint64_t order = 0;
        std::string id;
        Message message;
    };

    /// What a message sets, such as one controller of one channel, if it counts as a value.
    std::optional<std::string> targetOf(const std::string& id, const Message& message) const;
    /// Whether it comes from a curve whose box is still playing.
    bool isUnderWay(const Value& value) const;
    void remember(const std::string& id, Message message);

    const PerformanceState& state_;
    /// The objects that override which of their messages are values or have processes, as of
    /// `indexed_`.
    std::unordered_map<std::string, const Content*> special_;
    std::shared_ptr<const Score> indexed_;
    std::unordered_map<std::string, Value> latest_;
    std::uint64_t count_ = 0;
};

} // namespace fermata
