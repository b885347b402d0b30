#pragma once

#include "engine/core/inputs/input.h"
#include "engine/options.h"
#include "model/score.h"
#include "ui/stage/ready_items.h"

namespace fermata::ui {

/// Counts the presses of each pedal, key and message that a score listens for, as a performance
/// would count them.
class PedalTrial {
public:
    PedalTrial(const Score& score, const PerformanceOptions& options);

    /// `time` is on any steady clock.
    void hear(const Message& input, Time time);
    /// One for each trigger, or for the first hundred.
    std::vector<ReadyItem> items() const;

private:
    struct Control {
        Trigger trigger;
        /// What it does first, and how many more cues it gives.
        QString use;
        int moreUses = 0;
        int presses = 0;
        Time guardedUntil = Time::min();
    };

    void add(const Trigger& trigger, const QString& use);

    std::vector<Control> controls_;
    bool hasMore_ = false;
    Millis guard_;
    Pedals pedals_;
};

} // namespace fermata::ui
