#pragma once

#include "model/messages/trigger.h"

#include <map>

namespace fermata {

/// Triggers, sorted by the inputs that could fire them.
struct TriggerFamilies {
    /// For a type of message and an OSC address, all that listen for it. Where addresses hold `*`,
    /// there is an address for each set of triggers that one input can reach.
    std::map<std::pair<MessageType, std::string>, std::vector<const Trigger*>> byOpening;
    /// False if the addresses with `*` overlap in too many ways to list.
    bool areAll = true;
};

TriggerFamilies familiesOf(std::span<const Trigger* const> triggers);

} // namespace fermata
