#include "engine/io/midi/device_binding.h"

#include "model/text/names.h"

#include <algorithm>

namespace fermata {

DeviceBinding::DeviceBinding(Port port, std::shared_ptr<DeviceClaims> claims,
                             FindMidiSystems findSystems, MidiReceiver receiver)
    : port_(std::move(port)), findSystems_(std::move(findSystems)), receiver_(std::move(receiver)),
      chooser_(port_, direction(), std::move(claims)) {}

DeviceBinding::Outcome DeviceBinding::refresh() {
    const bool wasJoined = !connections_.empty();
    dropLost();
    const bool isCutOff = connections_.empty();
    if (port_.address.empty()) {
        findSystems();
        for (const auto& system : systems_)
            if (!connections_.contains(system->name()))
                if (const auto joined = connectTo(*system, {}); !joined)
                    doubt_ = system->name() + " cannot be used: " + joined.error().message;
    } else if (isCutOff) {
        findSystems();
        seekDevice();
    } else {
        watchRivals();
    }

    if (connections_.empty())
        return {PortStatus::State::Absent, describe()};
    return {.state = PortStatus::State::Open,
            .predicate = describe(),
            .isBack = isCutOff,
            .wasInterrupted = isCutOff && wasJoined,
            .isAmbiguous = !port_.address.empty() && !doubt_.empty()};
}

DeviceBinding::Delivery DeviceBinding::send(const MidiPiece& piece) {
    const std::scoped_lock lock{mutex_};
    Delivery delivery = Delivery::Unplugged;
    for (const auto& [system, connection] : connections_)
        if (connection->send(piece))
            delivery = Delivery::Sent;
        else if (delivery != Delivery::Sent && !connection->isOrphaned())
            delivery = Delivery::Dropped;
    return delivery;
}

bool DeviceBinding::leadsToHardware() const {
    const std::scoped_lock lock{mutex_};
    return std::ranges::any_of(connections_,
                               [](const auto& entry) { return entry.second->leadsToHardware(); });
}

std::optional<std::size_t> DeviceBinding::backlog() const {
    const std::scoped_lock lock{mutex_};
    std::optional<std::size_t> most;
    for (const auto& [system, connection] : connections_) {
        if (!connection->leadsToHardware())
            continue;
        const std::optional<std::size_t> own = connection->backlog();
        if (!own)
            return std::nullopt;
        most = std::max(most, own);
    }
    return most;
}

void DeviceBinding::dropLost() {
    std::erase_if(systems_, [](const auto& system) { return !system->isRunning(); });
    for (auto next = connections_.begin(); next != connections_.end();) {
        const auto entry = next++;
        if (entry->second->verify())
            continue;
        std::unique_lock lock{mutex_};
        const auto lost = connections_.extract(entry);
        lock.unlock(); // Closing may take long.
    }
}

void DeviceBinding::findSystems() {
    systems_ = findSystems_();
    doubt_.clear();
}

void DeviceBinding::seekDevice() {
    for (const auto& system : systems_) {
        // Another system may show the rivals too, under names of its own.
        if (chooser_.hasHadRivals() && system->name() != system_)
            continue;
        const std::vector<MidiDevice> devices = system->devices(direction());
        const auto [device, doubt] = chooser_.choose(devices);
        if (!device) {
            if (doubt.empty())
                continue;
            doubt_ = doubt;
            return;
        }
        if (const auto joined = connectTo(*system, device->name); !joined) {
            doubt_ = inQuotes(device->name) + " cannot be opened: " + joined.error().message;
            continue;
        }
        device_ = *device;
        system_ = system->name();
        doubt_ = doubt;
        chooser_.keep(device_, devices);
        return;
    }
}

void DeviceBinding::watchRivals() {
    for (const auto& system : systems_)
        if (system->name() == system_)
            // If it has been replugged since it was verified, it would be its own rival.
            if (const auto devices = system->devices(direction());
                std::ranges::count(devices, device_) > 0)
                chooser_.keep(device_, devices);
}

Result<void> DeviceBinding::connectTo(MidiSystem& system, const std::string& device) {
    const std::string label = port_.name.empty() ? "Fermata" : port_.name;
    return (receiver_ ? system.openInput(device, label, receiver_)
                      : system.openOutput(device, label))
        .map([&](std::unique_ptr<DevicePort> connection) {
            const std::scoped_lock lock{mutex_};
            connections_.emplace(system.name(), std::move(connection));
        });
}

std::string DeviceBinding::describe() const {
    if (connections_.empty() && systems_.empty())
        return "is absent: no MIDI system (ALSA or JACK) is running";
    if (connections_.empty())
        return "is absent, and will be connected when it appears" +
               (doubt_.empty() ? "" : ": " + doubt_);

    std::vector<std::string> systems;
    systems.reserve(connections_.size());
    for (const auto& entry : connections_)
        systems.push_back(entry.first);
    return (port_.address.empty() ? "is a virtual port"
                                  : "is connected to " + inQuotes(device_.name)) +
           " on " + listInWords(systems) + (doubt_.empty() ? "" : ", but " + doubt_);
}

} // namespace fermata
