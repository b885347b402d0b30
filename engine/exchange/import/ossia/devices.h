#pragma once

#include "engine/exchange/import/common/score_builder.h"
#include "engine/exchange/import/ossia/formula.h"

#include <set>

namespace fermata::ossia {

/// Gives a score the ports for a file's devices, and translates addresses and formulas into
/// messages, triggers and conditions.
class Devices {
public:
    Devices(const Field& plugins, ScoreBuilder& builder);

    /// `place` names what sends it, for the losses.
    Message messageTo(const Address& address, std::vector<Argument> arguments,
                      const std::string& place);

    /// The triggers, any of which stands for `formula`. None if it cannot be put that way.
    std::vector<Trigger> triggersFor(const Formula& formula);
    /// The text of a condition, whose signals are added to the score.
    std::optional<std::string> conditionFor(const Formula& formula);

    /// Reports a loss for the addresses that the score both sends to and listens for.
    void reportSentAndHeard();

private:
    struct Device {
        /// The prefixes of its messages and triggers, which are empty if none is needed.
        std::string output;
        std::string input;
    };

    void reportUnit(const Address& address);
    void addOsc(const Field& settings, bool needsPrefix);
    const Device& deviceOf(const Address& address);
    std::optional<Trigger> triggerFor(const Formula& formula);
    std::string signalFor(const Trigger& trigger);

    ScoreBuilder& builder_;
    std::map<std::string, Device> devices_;
    IdMaker portNames_;
    IdMaker signalNames_;
    std::set<std::string> sent_;
    std::set<std::string> heard_;
};

} // namespace fermata::ossia
