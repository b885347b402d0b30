#include "engine/io/midi/device_chooser.h"

#include "engine/io/midi/device_names.h"
#include "model/text/names.h"

#include <algorithm>

namespace fermata {
namespace {

/// Whether they are one port of one device, as far as that can be told.
bool isSameDevice(const MidiDevice& a, const MidiDevice& b) {
    return a.socket == b.socket &&
           (a.socket.empty() ? a.name == b.name : lastingName(a.name) == lastingName(b.name));
}

bool isClaimedBy(const DeviceClaims::Claim& claim, const MidiDevice& device) {
    return !claim.device.empty() && isSameDevice({claim.device, claim.socket}, device);
}

std::string namesInWords(std::span<const MidiDevice> some, std::span<const MidiDevice> all) {
    constexpr std::size_t mostNamed = 3;
    std::vector<std::string> names;
    for (const MidiDevice& device : some.first(std::min(some.size(), mostNamed)))
        names.push_back(inQuotes(addressOf(device, all)));
    if (some.size() > mostNamed)
        names.push_back(std::to_string(some.size() - mostNamed) + " more");
    return listInWords(names);
}

} // namespace

DeviceChooser::DeviceChooser(const Port& port, Direction direction,
                             std::shared_ptr<DeviceClaims> claims)
    : address_(port.address), claims_(std::move(claims)), claim_(claims_->add(port, direction)) {}

DeviceChooser::Choice DeviceChooser::choose(std::span<const MidiDevice> devices) {
    std::erase_if(rivals_, [&](const MidiDevice& rival) {
        return rival.socket.empty() && std::ranges::count(devices, rival) == 0;
    });
    const std::vector<Claim> others = claims_->othersThan(*claim_);
    std::vector<MidiDevice> matches;
    std::vector<MidiDevice> refused;
    for (const MidiDevice& device : devices) {
        if (!matchName(address_, device))
            continue;
        if (isClaimedBy(*claim_, device) && (!device.socket.empty() || !hasHadRivals_))
            return {device};
        const bool isAnother =
            isRival(device) || std::ranges::any_of(others, [&](const Claim& other) {
                return belongsTo(other, device);
            });
        (isAnother ? refused : matches).push_back(device);
    }
    if (!matches.empty())
        return chooseAmong(std::move(matches), devices);
    if (refused.empty())
        return {};
    return {std::nullopt, namesInWords(refused, devices) +
                              (refused.size() == 1 ? " is another device" : " are other devices")};
}

DeviceChooser::Choice DeviceChooser::chooseAmong(std::vector<MidiDevice> matches,
                                                 std::span<const MidiDevice> devices) const {
    const auto rank = [&](const MidiDevice& device) {
        return std::pair{!isClaimedBy(*claim_, device), matchName(address_, device)};
    };
    const auto best = rank(*std::ranges::min_element(matches, {}, rank));
    std::erase_if(matches, [&](const MidiDevice& device) { return rank(device) != best; });

    // Two ports that ask for one model get one each, if there are two.
    const std::vector<Claim> others = claims_->othersThan(*claim_);
    const auto free = std::ranges::find_if(matches, [&](const MidiDevice& device) {
        return areOfOneModel(device, matches.front()) &&
               std::ranges::none_of(others,
                                    [&](const Claim& other) { return isClaimedBy(other, device); });
    });
    const MidiDevice chosen = free != matches.end() ? *free : matches.front();
    if (matches.size() > 1)
        return {chosen, "the name is ambiguous: it fits " + namesInWords(matches, devices)};
    const auto isPresentRival = [this](const MidiDevice& device) { return isRival(device); };
    if (hasHadRivals_ && best.second != NameMatch::Exact &&
        std::ranges::none_of(devices, isPresentRival))
        return {chosen, "it is ambiguous which of the devices of that name has come back"};
    return {chosen};
}

void DeviceChooser::keep(const MidiDevice& device, std::span<const MidiDevice> devices) {
    claim_->device = device.name;
    claim_->socket = device.socket;
    const std::vector<Claim> others = claims_->othersThan(*claim_);
    for (const MidiDevice& another : devices) {
        if (isSameDevice(another, device) || !matchName(address_, another))
            continue;
        hasHadRivals_ = true;
        if (!isRival(another))
            rivals_.push_back(another);
        for (const Claim& other : others)
            if (isClaimedBy(other, another))
                apart_.insert(other.number);
    }
}

bool DeviceChooser::isRival(const MidiDevice& device) const {
    return std::ranges::any_of(
        rivals_, [&](const MidiDevice& rival) { return isSameDevice(rival, device); });
}

bool DeviceChooser::belongsTo(const Claim& other, const MidiDevice& device) const {
    // Addresses that differ only in their numbers are meant for different devices, unless one
    // merely leaves them off.
    const std::string& address = other.port.address;
    const bool isForATwin = !address.starts_with(address_) && !address_.starts_with(address) &&
                            lastingName(address) == lastingName(address_);
    if (isClaimedBy(other, device))
        return isForATwin || apart_.contains(other.number);
    const auto theirs = matchName(address, device);
    return isForATwin && theirs && theirs < matchName(address_, device);
}

} // namespace fermata
