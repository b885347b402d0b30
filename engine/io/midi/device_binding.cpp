#include "engine/io/midi/device_binding.h"

#include "engine/io/midi/device_names.h"
#include "model/text/names.h"

namespace fermata {

DeviceBinding::DeviceBinding(Port port, FindMidiSystems findSystems, MidiReceiver receiver)
    : port_(std::move(port)), findSystems_(std::move(findSystems)), receiver_(std::move(receiver)) {
}

DeviceBinding::Outcome DeviceBinding::refresh() {
    using State = PortStatus::State;
    dropLost();
    const auto wantsMore = [&] { return port_.address.empty() || connections_.empty(); };
    const MidiSystems systems = wantsMore() ? findSystems_() : MidiSystems{};
    const bool wasUnplugged = connections_.empty();
    for (const auto& system : systems)
        if (wantsMore() && !connections_.contains(system->name()))
            connectTo(*system);

    if (!connections_.empty())
        return {State::Open, describeConnections(), wasUnplugged};
    if (systems.empty())
        return {State::Absent, "is absent: no MIDI system (ALSA or JACK) is running"};
    return {State::Absent, "is absent, and will be connected when it appears"};
}

DeviceBinding::Delivery DeviceBinding::send(const MidiBytes& bytes) {
    const std::scoped_lock lock{mutex_};
    Delivery delivery = Delivery::Unplugged;
    for (const auto& [system, connection] : connections_)
        if (connection->send(bytes))
            delivery = Delivery::Sent;
        else if (delivery != Delivery::Sent && !connection->isOrphaned())
            delivery = Delivery::Dropped;
    return delivery;
}

void DeviceBinding::dropLost() {
    for (auto next = connections_.begin(); next != connections_.end();) {
        const auto entry = next++;
        if (entry->second->verify())
            continue;
        std::unique_lock lock{mutex_};
        const auto lost = connections_.extract(entry);
        lock.unlock(); // Closing may take long.
    }
}

void DeviceBinding::connectTo(MidiSystem& system) {
    const Direction direction = receiver_ ? Direction::In : Direction::Out;
    const auto device = port_.address.empty()
                            ? std::string{}
                            : findDevice(system.devices(direction), port_.address);
    if (!device)
        return;
    const std::string label = port_.name.empty() ? "Fermata" : port_.name;
    auto connection =
        receiver_ ? system.openInput(*device, label, receiver_) : system.openOutput(*device, label);
    if (!connection)
        return;
    const std::scoped_lock lock{mutex_};
    connections_.emplace(system.name(), std::move(connection));
}

std::string DeviceBinding::describeConnections() const {
    std::vector<std::string> systems;
    systems.reserve(connections_.size());
    for (const auto& entry : connections_)
        systems.push_back(entry.first);
    const std::string& device = connections_.begin()->second->device();
    return (device.empty() ? "is a virtual port" : "is connected to " + inQuotes(device)) + " on " +
           listInWords(systems);
}

} // namespace fermata
