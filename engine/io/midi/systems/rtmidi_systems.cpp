#include "engine/io/midi/systems/rtmidi_systems.h"

#include <rtmidi/RtMidi.h>

#include <algorithm>
#include <atomic>

namespace fermata {
namespace {

/// RtMidi prints its warnings and throws its errors unless it has a callback.
void noteTrouble(RtMidiError::Type /*type*/, const std::string& /*text*/, void* troubled) {
    if (troubled)
        *static_cast<std::atomic<bool>*>(troubled) = true;
}

std::vector<std::string> namesSeenBy(RtMidi& client) {
    std::vector<std::string> names(client.getPortCount());
    for (unsigned int i = 0; i < names.size(); ++i)
        names[i] = client.getPortName(i);
    return names;
}

template <class Client>
std::vector<std::string> namesOn(RtMidi::Api api) try {
    Client client{api, "fermata-watch"};
    client.setErrorCallback(noteTrouble);
    return namesSeenBy(client);
} catch (const RtMidiError&) {
    return {};
}

template <class Client, Direction direction>
class RtConnection : public DevicePort {
public:
    RtConnection(RtMidi::Api api, std::string device)
        : api_(api), device_(std::move(device)), client_(api, clientName(direction)) {
        client_.setErrorCallback(noteTrouble, &troubled_);
    }

    bool join(const std::string& label) {
        const std::vector<std::string> names = namesSeenBy(client_);
        if (device_.empty())
            client_.openVirtualPort(label);
        else if (const auto found = std::ranges::find(names, device_); found != names.end())
            client_.openPort(static_cast<unsigned int>(found - names.begin()), label);
        else
            return false;
        return !takeTrouble();
    }

    bool verify() override {
        return device_.empty() || std::ranges::count(namesOn<Client>(api_), device_) > 0;
    }

protected:
    Client& client() { return client_; }
    bool takeTrouble() { return troubled_.exchange(false); }

private:
    const RtMidi::Api api_;
    const std::string device_;
    std::atomic<bool> troubled_ = false;
    Client client_;
};

/// A base, so that the receiver outlives the client whose thread calls it.
struct Receiving {
    MidiReceiver receiver;
};

class RtInput final : Receiving, public RtConnection<RtMidiIn, Direction::In> {
public:
    RtInput(RtMidi::Api api, std::string device, MidiReceiver onMessage)
        : Receiving{std::move(onMessage)}, RtConnection(api, std::move(device)) {
        client().ignoreTypes(/*midiSysex=*/false, /*midiTime=*/true, /*midiSense=*/true);
        client().setCallback([](double, MidiBytes* bytes,
                                void* call) { (*static_cast<MidiReceiver*>(call))(*bytes); },
                             &receiver);
    }
};

class RtOutput final : public RtConnection<RtMidiOut, Direction::Out> {
public:
    using RtConnection::RtConnection;

    bool send(const MidiPiece& piece) override {
        if (piece.isFirst())
            client().sendMessage(piece.message.data(), piece.message.size());
        return !takeTrouble();
    }
};

class RtSystem final : public MidiSystem {
public:
    explicit RtSystem(RtMidi::Api api) : api_(api) {}

    std::string name() const override { return RtMidi::getApiDisplayName(api_); }

    std::vector<MidiDevice> devices(Direction direction) override {
        std::vector<MidiDevice> found;
        for (std::string& name :
             direction == Direction::In ? namesOn<RtMidiIn>(api_) : namesOn<RtMidiOut>(api_))
            found.push_back({.name = std::move(name), .endsInIndex = api_ == RtMidi::WINDOWS_MM});
        return found;
    }

    OpenedPort openInput(const std::string& device, const std::string& label,
                         MidiReceiver receiver) override {
        return open<RtInput>(label, device, std::move(receiver));
    }

    OpenedPort openOutput(const std::string& device, const std::string& label) override {
        return open<RtOutput>(label, device);
    }

private:
    template <class Connection, class... Arguments>
    OpenedPort open(const std::string& label, Arguments... arguments) try {
        auto connection = std::make_unique<Connection>(api_, std::move(arguments)...);
        if (!connection->join(label))
            return failure("another program may be using it");
        return connection;
    } catch (const RtMidiError& error) {
        return failure(error.what());
    }

    const RtMidi::Api api_;
};

} // namespace

std::vector<std::shared_ptr<MidiSystem>> rtMidiSystems() {
    std::vector<RtMidi::Api> apis;
    RtMidi::getCompiledApi(apis);
    std::vector<std::shared_ptr<MidiSystem>> systems;
    for (const RtMidi::Api api : apis)
        if (api != RtMidi::LINUX_ALSA && api != RtMidi::UNIX_JACK && api != RtMidi::RTMIDI_DUMMY)
            systems.push_back(std::make_shared<RtSystem>(api));
    return systems;
}

} // namespace fermata
