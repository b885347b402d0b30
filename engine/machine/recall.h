#pragma once

#include "engine/machine/sequencer.h"

#include <unordered_map>

namespace fermata {

/// Listens to a silent run up to the date played from, and then brings the outputs to the state
/// that the run would have left them in.
class Recall : public TraceSink {
public:
    explicit Recall(const Situation& situation) : situation_(situation) {}

    void record(TraceLine line) override;

    /// Ends, still in silence, the boxes and notes that would end in the very first instant.
    void dropWhatEndsNow(Situation& situation, Sequencer& sequencer);

    /// Sends the latest of each value, then the starts of the boxes in progress and their curves
    /// and notes.
    void announce(Sequencer& sequencer, Outlet& outlet) const;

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

    const Situation& situation_;
    /// The objects that override which of their messages are values or have processes, as of
    /// `indexed_`.
    std::unordered_map<std::string, const Content*> special_;
    std::shared_ptr<const Score> indexed_;
    std::unordered_map<std::string, Value> latest_;
    std::uint64_t count_ = 0;
};

} // namespace fermata
