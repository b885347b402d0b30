#include "engine/exchange/import/ossia/devices.h"

#include "model/text/names.h"
#include "model/text/numbers.h"

#include <algorithm>

namespace fermata::ossia {
namespace {

constexpr std::string_view oscProtocol = "9a42de4b-f6eb-4bca-9564-01b975f601b9";
constexpr const char* loopback = "127.0.0.1";
constexpr const char* usualOutput = "127.0.0.1:7400";
/// Each `xor` doubles the text of its operands.
constexpr std::size_t longestCondition = 10'000;

/// The settings of each device. `plugins` is a record in version 2, and a list in version 4.
std::vector<Field> devicesIn(const Field& plugins) {
    std::vector<Field> devices;
    for (const Field& plugin : plugins.is<Json::List>() ? plugins.items() : plugins.members())
        for (const Field& child : under(plugin, "Children").items())
            if (const Field device = either(under(child, "Device"), under(child, "DeviceSettings")))
                devices.push_back(device);
    return devices;
}

bool isOscOverUdp(const Field& settings) {
    return under(settings, "Protocol").text() == oscProtocol &&
           (under(settings, "Host") || under(settings, "Config", "Transport", "UDP"));
}

} // namespace

Devices::Devices(const Field& plugins, ScoreBuilder& builder) : builder_(builder) {
    const std::vector<Field> devices = devicesIn(plugins);
    const bool needsPrefix = std::ranges::count_if(devices, isOscOverUdp) > 1;
    for (const Field& settings : devices)
        if (isOscOverUdp(settings))
            addOsc(settings, needsPrefix);
        else
            builder_.reportLoss("device " + inQuotes(under(settings, "Name").text()) +
                                ": left out, as it is not OSC over UDP");
}

void Devices::addOsc(const Field& settings, bool needsPrefix) {
    const std::string title = under(settings, "Name").text();
    const std::string name = portNames_.make(title, "device");
    const Field udp = under(settings, "Config", "Transport", "UDP");
    const auto portIn = [](const Field& field) { return field.whole(0, 65535); };
    Device& device = devices_[title];

    std::string host = either(under(udp, "Remote", "Host"), under(settings, "Host")).text();
    if (host.empty() || host == "0.0.0.0")
        host = loopback;
    else if (host.find(':') != std::string::npos)
        host = "[" + host + "]";
    const int remote = portIn(either(under(udp, "Remote", "Port"), under(settings, "InputPort")));
    builder_.score.outputs.push_back(
        {.address = remote == 0 ? usualOutput : host + ":" + std::to_string(remote), .name = name});
    device.output = needsPrefix ? name : "";

    const int local = portIn(either(under(udp, "Local", "Port"), under(settings, "OutputPort")));
    const std::string address = std::string{loopback} + ":" + std::to_string(local);
    std::vector<Port>& inputs = builder_.score.inputs;
    if (local == 0 || std::ranges::count(inputs, address, &Port::address) > 0)
        return;
    inputs.push_back({.address = address, .name = name});
    device.input = device.output;
    if (host != loopback && host != "localhost")
        builder_.reportLoss("device " + inQuotes(title) + ": sends to " + inQuotes(host) +
                            ", but listens only on " + address + " until you change that");
}

const Devices::Device& Devices::deviceOf(const Address& address) {
    const auto [entry, isNew] = devices_.try_emplace(address.device);
    if (isNew && !address.device.empty()) {
        entry->second.output = portNames_.make(address.device, "device");
        builder_.score.outputs.push_back({.address = usualOutput, .name = entry->second.output});
        builder_.reportLoss("device " + inQuotes(address.device) +
                            ": its addresses are kept as OSC, " + "which goes to " + usualOutput);
    }
    return entry->second;
}

void Devices::reportUnit(const Address& address) {
    if (!address.unit.empty())
        builder_.reportLoss("address " + inQuotes(address.text()) + ": its values stay in " +
                            inQuotes(address.unit) +
                            ", and are not converted to the device's own unit");
}

Message Devices::messageTo(const Address& address, std::vector<Argument> arguments,
                           const std::string& place) {
    if (!address.component.empty()) {
        const auto index = parseWhole(address.component);
        arguments.insert(arguments.begin(), index ? Argument{static_cast<std::int32_t>(*index)}
                                                  : Argument{address.component});
        builder_.reportLoss(place + ": sets one part of " + inQuotes(address.text()) +
                            ", so it sends the name of that part and then its value");
    }
    reportUnit(address);
    sent_.insert(address.text());
    return {MessageType::Osc, address.path, std::move(arguments), deviceOf(address).output};
}

std::optional<Trigger> Devices::triggerFor(const Formula& formula) {
    if (formula.type == Formula::Type::And) {
        auto first = triggerFor(formula.operands.front());
        const auto second = triggerFor(formula.operands.back());
        if (!first || !second || first->pattern != second->pattern || first->comparisons.empty())
            return std::nullopt;
        std::ranges::copy(second->comparisons, std::back_inserter(first->comparisons));
        return passingValue(*first, 0) ? first : std::nullopt;
    }
    const Address& address = formula.address;
    if (address.path.empty() || !address.component.empty())
        return std::nullopt;
    reportUnit(address);
    heard_.insert(address.text());
    Trigger trigger{{MessageType::Osc, address.path, {}, deviceOf(address).input}};
    if (formula.type == Formula::Type::Pulse)
        return trigger;
    if (numberIn(formula.comparison.bound)) {
        trigger.pattern.arguments = {Wildcard{}};
        trigger.comparisons = {formula.comparison};
        return trigger;
    }
    trigger.pattern.arguments = {formula.comparison.bound};
    return formula.comparison.sign == Comparison::Sign::Equal ? std::optional{trigger}
                                                              : std::nullopt;
}

std::vector<Trigger> Devices::triggersFor(const Formula& formula) {
    if (formula.type != Formula::Type::Or) {
        const auto trigger = triggerFor(formula);
        return trigger ? std::vector{*trigger} : std::vector<Trigger>{};
    }
    std::vector<Trigger> all;
    for (const Formula& operand : formula.operands) {
        const std::vector<Trigger> some = triggersFor(operand);
        if (some.empty())
            return {};
        all.insert(all.end(), some.begin(), some.end());
    }
    return all;
}

std::string Devices::signalFor(const Trigger& trigger) {
    std::vector<Signal>& signals = builder_.score.signals;
    if (const auto known = std::ranges::find(signals, trigger, &Signal::trigger);
        known != signals.end())
        return known->name;
    signals.push_back({signalNames_.make("at " + trigger.pattern.address, "signal"), trigger});
    return signals.back().name;
}

std::optional<std::string> Devices::conditionFor(const Formula& formula) {
    std::vector<std::string> parts;
    for (const Formula& operand : formula.operands) {
        const auto part = conditionFor(operand);
        if (!part || part->size() > longestCondition)
            return std::nullopt;
        parts.push_back("(" + *part + ")");
    }
    switch (formula.type) {
    case Formula::Type::Always: return "true";
    case Formula::Type::Never: return "false";
    case Formula::Type::Not: return "not " + parts[0];
    case Formula::Type::And: return parts[0] + " and " + parts[1];
    case Formula::Type::Or: return parts[0] + " or " + parts[1];
    case Formula::Type::Xor:
        return parts[0] + " and not " + parts[1] + " or not " + parts[0] + " and " + parts[1];
    default: break;
    }

    auto trigger = triggerFor(formula);
    if (trigger && formula.type == Formula::Type::Pulse)
        return "heard(" + signalFor(*trigger) + ")";
    if (!trigger || trigger->comparisons.empty())
        return std::nullopt;
    // An address is 0 until it is heard, and so is a signal. If 0 passes the comparison, the signal
    // tests the opposite one and the condition negates it.
    Comparison& comparison = trigger->comparisons.front();
    const bool holdsAtFirst = comparison.admits(0);
    if (holdsAtFirst)
        comparison = comparison.opposite();
    return "value(" + signalFor(*trigger) + (holdsAtFirst ? ") = 0" : ") = 1");
}

void Devices::reportSentAndHeard() {
    for (const std::string& address : heard_)
        if (sent_.contains(address))
            builder_.reportLoss("address " + inQuotes(address) +
                                ": triggers and conditions hear what " +
                                "comes in for it, but not what the score itself sends to it");
}

} // namespace fermata::ossia
