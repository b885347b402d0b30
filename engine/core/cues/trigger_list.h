#pragma once

#include "model/messages/trigger.h"

#include <map>
#include <tuple>
#include <unordered_map>

namespace fermata {

/// The distinct triggers that a performance has listened for, numbered from 0 as they are added.
class TriggerList {
public:
    std::size_t size() const { return triggers_.size(); }
    const Trigger& operator[](std::size_t number) const { return triggers_[number]; }

    std::optional<std::size_t> find(const Trigger& trigger) const;
    /// Adds one that `find` does not, and returns its number.
    std::size_t add(const Trigger& trigger);
    /// The numbers of all that `message` fires, among a few others.
    std::vector<std::size_t> candidates(const Message& message) const;

private:
    /// The type of a message, its OSC address, and the first argument after that if it is not a
    /// wildcard: a piece may have thousands of cues such as `/cue 12`.
    using Opening =
        std::tuple<MessageType, std::string, std::variant<std::monostate, double, std::string>>;

    static Opening openingOf(const Message& message);

    std::vector<Trigger> triggers_;
    std::unordered_map<std::string, std::size_t> byText_;
    std::map<Opening, std::vector<std::size_t>> byOpening_;
    /// Those that any OSC address may fit.
    std::vector<std::size_t> withOpenAddress_;
};

} // namespace fermata
