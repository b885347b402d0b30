#include "engine/io/midi/midi_system.h"

#include "engine/io/midi/jack_pacer.h"

#include <rtmidi/RtMidi.h>

#include <algorithm>
#include <fstream>

namespace fermata {
namespace {

/// RtMidi prints its warnings and throws its errors unless it has a callback.
void noteTrouble(RtMidiError::Type /*type*/, const std::string& /*text*/, void* troubled) {
    if (troubled)
        *static_cast<std::atomic<bool>*>(troubled) = true;
}

template <class Client>
std::vector<std::string> devicesSeenBy(RtMidi::Api api) try {
    Client client{api, "fermata-watch"};
    client.setErrorCallback(noteTrouble);
    std::vector<std::string> names(client.getPortCount());
    for (unsigned int i = 0; i < names.size(); ++i)
        names[i] = client.getPortName(i);
    return names;
} catch (const RtMidiError&) {
    return {};
}

class RtSystem final : public MidiSystem, public std::enable_shared_from_this<RtSystem> {
public:
    RtSystem(RtMidi::Api api, std::shared_ptr<JackServer> jack)
        : api_(api), jack_(std::move(jack)) {}

    RtMidi::Api api() const { return api_; }
    /// Null unless this is JACK.
    const JackServer* jack() const { return jack_.get(); }
    bool isRunning() const { return !jack_ || jack_->isRunning(); }

    std::string name() const override { return jack_ ? "JACK" : RtMidi::getApiDisplayName(api_); }

    std::vector<std::string> devices(Direction direction) override {
        if (jack_)
            return jack_->devices(direction);
        return direction == Direction::In ? devicesSeenBy<RtMidiIn>(api_)
                                          : devicesSeenBy<RtMidiOut>(api_);
    }

    std::unique_ptr<DevicePort> openInput(const std::string& device, const std::string& label,
                                          MidiReceiver receiver) override;
    std::unique_ptr<DevicePort> openOutput(const std::string& device,
                                           const std::string& label) override;

private:
    template <class Connection, class... Arguments>
    std::unique_ptr<DevicePort> open(Arguments... arguments) try {
        if (!isRunning())
            return nullptr;
        auto connection = std::make_unique<Connection>(shared_from_this(), std::move(arguments)...);
        return connection->join() ? std::move(connection) : nullptr;
    } catch (const RtMidiError&) {
        return nullptr;
    }

    RtMidi::Api api_;
    std::shared_ptr<JackServer> jack_;
};

template <class Client, Direction direction>
class RtConnection : public DevicePort {
public:
    RtConnection(std::shared_ptr<RtSystem> system, std::string device, std::string label)
        : system_(std::move(system)), device_(std::move(device)), label_(std::move(label)),
          client_(system_->api(), direction == Direction::In ? "Fermata-in" : "Fermata-out") {
        client_.setErrorCallback(noteTrouble, &troubled_);
    }

    ~RtConnection() override {
        // RtMidi frees its buffers before it leaves JACK, when a cycle may still be reading them.
        client_.closePort();
        if (const JackServer* jack = system_->jack(); jack != nullptr && jack->isRunning())
            jack->awaitWholeCycle();
    }

    const std::string& device() const override { return device_; }

    bool isOrphaned() const override { return !system_->isRunning(); }

    bool join() {
        troubled_ = false;
        changesSeen_ = changes();
        if (device_.empty())
            client_.openVirtualPort(label_);
        else if (const auto number = portNumber())
            client_.openPort(*number, label_);
        else
            return false;
        return !troubled_;
    }

    bool verify() override {
        if (!system_->isRunning() || device_.empty())
            return system_->isRunning();
        // A device may have gone and come back unseen. On JACK, joining twice does no harm.
        return changes() == changesSeen_ ? portNumber().has_value() : join();
    }

protected:
    const RtSystem& system() const { return *system_; }
    Client& client() { return client_; }
    bool takeTrouble() { return troubled_.exchange(false); }

private:
    std::uint64_t changes() const { return system_->jack() ? system_->jack()->changes() : 0; }

    std::optional<unsigned int> portNumber() {
        const std::vector<std::string> names = system_->devices(direction);
        const auto found = std::ranges::find(names, device_);
        if (found == names.end())
            return std::nullopt;
        return static_cast<unsigned int>(found - names.begin());
    }

    std::shared_ptr<RtSystem> system_;
    std::string device_;
    std::string label_;
    std::uint64_t changesSeen_ = 0;
    std::atomic<bool> troubled_ = false;
    Client client_;
};

/// A base, so that the receiver outlives the client whose thread calls it.
struct Receiving {
    MidiReceiver receiver;
};

class RtInput final : Receiving, public RtConnection<RtMidiIn, Direction::In> {
public:
    RtInput(std::shared_ptr<RtSystem> system, std::string device, std::string label,
            MidiReceiver onMessage)
        : Receiving{std::move(onMessage)},
          RtConnection(std::move(system), std::move(device), std::move(label)) {
        client().ignoreTypes(/*midiSysex=*/false, /*midiTime=*/true, /*midiSense=*/true);
        client().setCallback([](double, MidiBytes* bytes,
                                void* call) { (*static_cast<MidiReceiver*>(call))(*bytes); },
                             &receiver);
    }
};

class RtOutput final : public RtConnection<RtMidiOut, Direction::Out> {
public:
    RtOutput(std::shared_ptr<RtSystem> on, std::string device, std::string label)
        : RtConnection(std::move(on), std::move(device), std::move(label)) {
        if (system().jack())
            pacer_.emplace(*system().jack());
    }

    bool send(const MidiBytes& bytes) override {
        if (pacer_ && !pacer_->admit(bytes.size()))
            return false;
        client().sendMessage(bytes.data(), bytes.size());
        return !takeTrouble();
    }

private:
    std::optional<JackPacer> pacer_;
};

std::unique_ptr<DevicePort> RtSystem::openInput(const std::string& device, const std::string& label,
                                                MidiReceiver receiver) {
    return open<RtInput>(device, label, std::move(receiver));
}

std::unique_ptr<DevicePort> RtSystem::openOutput(const std::string& device,
                                                 const std::string& label) {
    return open<RtOutput>(device, label);
}

/// ALSA complains on standard error when it is asked for a sequencer that is not there.
bool hasAlsaSequencer() {
    return std::ifstream{"/dev/snd/seq"}.is_open();
}

} // namespace

std::vector<std::shared_ptr<MidiSystem>> MidiSystem::running() {
    std::vector<RtMidi::Api> apis;
    RtMidi::getCompiledApi(apis);
    std::vector<std::shared_ptr<MidiSystem>> systems;
    for (const RtMidi::Api api : apis) {
        auto jack = api == RtMidi::UNIX_JACK ? JackServer::reach() : nullptr;
        const bool isMissing = (api == RtMidi::UNIX_JACK && !jack) || api == RtMidi::RTMIDI_DUMMY ||
                               (api == RtMidi::LINUX_ALSA && !hasAlsaSequencer());
        if (!isMissing)
            systems.push_back(std::make_shared<RtSystem>(api, std::move(jack)));
    }
    return systems;
}

} // namespace fermata
