#pragma once

#include "engine/exchange/import/ossia/formula.h"
#include "model/object.h"

/// A file of ossia score, in milliseconds and with its references resolved.
namespace fermata::ossia {

struct Scenario;
struct Repeat;

/// What an interval plays.
struct Contents {
    std::vector<Process> processes;
    std::vector<Scenario> scenarios;
    std::vector<Repeat> repeats;

    bool isEmpty() const;
};

/// Contents that are played again and again.
struct Repeat {
    std::string name;
    Millis pass{};
    Contents contents;
};

/// An instant at which intervals meet.
struct Sync {
    std::string name;
    /// Whether the composer gave it that name.
    bool isLabelled = false;
    std::string comment;
    /// From the start of its scenario.
    Millis date{};
    std::optional<Formula> trigger;
    /// "Start on play": its trigger listens even if no interval leads to it.
    bool startsOnPlay = false;
    /// Of its highest state on ossia's page, from 0 at the top to 1.
    double height = 1;
};

/// What happens at a sync if a condition holds there.
struct Event {
    std::string name;
    std::size_t sync = 0;
    Formula condition;
    std::vector<Message> messages;

    bool isConditional() const { return condition.type != Formula::Type::Always; }
};

struct Interval {
    std::string name;
    std::string comment;
    /// The event that it starts on, and the sync that it ends at.
    std::size_t from = 0;
    std::size_t to = 0;
    Millis duration{};
    std::optional<Range> range;
    /// A link of no length, which may lead back to an earlier sync.
    bool isJump = false;
    double height = 0;
    Contents contents;
};

struct Scenario {
    /// The sync that it starts on.
    std::size_t start = 0;
    std::vector<Sync> syncs;
    std::vector<Event> events;
    std::vector<Interval> intervals;

    std::size_t syncBefore(const Interval& interval) const { return events[interval.from].sync; }
};

inline bool Contents::isEmpty() const {
    return processes.empty() && scenarios.empty() && repeats.empty();
}

} // namespace fermata::ossia
