#include "engine/io/midi/systems/jack_system.h"

#include "engine/io/midi/systems/jack_server.h"
#include "engine/io/midi/systems/sysex_assembler.h"
#include "engine/io/system/failure.h"
#include "engine/io/system/platform.h"

#include <jack/jack.h>
#include <jack/midiport.h>
#include <readerwriterqueue/readerwriterqueue.h>

#include <algorithm>
#include <cerrno>
#include <deque>
#include <thread>
#include <utility>

namespace fermata {
namespace {

/// One of Fermata's ports, on a client of its own.
class JackPort {
public:
    /// `process` is called with the port's buffer in each of the server's cycles.
    JackPort(std::shared_ptr<JackServer> server, std::function<void(void*)> process)
        : server_(std::move(server)), process_(std::move(process)) {}

    Result<void> open(const std::string& device, const std::string& label, Direction direction) {
        const bool isInput = direction == Direction::In;
        if (server_->isRunning())
            client_.reset(jack_client_open(clientName(direction), JackNoStartServer, nullptr));
        if (client_)
            port_ = jack_port_register(client_.get(), label.c_str(), JACK_DEFAULT_MIDI_TYPE,
                                       isInput ? JackPortIsInput : JackPortIsOutput, 0);
        if (port_ == nullptr || jack_set_process_callback(client_.get(), runCycle, this) != 0 ||
            jack_activate(client_.get()) != 0)
            return failure("the server has refused another port");
        device_ = device;
        if (device.empty())
            return {};

        const char* own = jack_port_name(port_);
        const int code = jack_connect(client_.get(), isInput ? device.c_str() : own,
                                      isInput ? own : device.c_str());
        if (code != 0 && code != EEXIST)
            return failure("its program is not ready");
        server_->awaitWholeCycle(); // Only then does the connection carry anything.
        return {};
    }

    const JackServer& server() const { return *server_; }

    bool isJoined() const {
        return server_->isRunning() &&
               (device_.empty() || jack_port_connected_to(port_, device_.c_str()) != 0);
    }

    bool leadsToHardware() const {
        const char** names = jack_port_get_connections(port_);
        bool isHardware = false;
        for (const char** name = names; name && *name; ++name)
            if (const jack_port_t* peer = jack_port_by_name(client_.get(), *name))
                isHardware = isHardware || (jack_port_flags(peer) & JackPortIsPhysical) != 0;
        jack_free(static_cast<void*>(names));
        return isHardware;
    }

private:
    static int runCycle(jack_nframes_t frames, void* self) {
        const auto& port = *static_cast<JackPort*>(self);
        // Only a lack of memory can throw, which loses that cycle's messages.
        failureOf([&] { port.process_(jack_port_get_buffer(port.port_, frames)); });
        return 0;
    }

    const std::shared_ptr<JackServer> server_;
    const std::function<void(void*)> process_;
    std::string device_;
    jack_port_t* port_ = nullptr;
    std::unique_ptr<jack_client_t, decltype(&jack_client_close)> client_{nullptr,
                                                                         jack_client_close};
};

class JackInput final : public DevicePort {
public:
    JackInput(std::shared_ptr<JackServer> server, MidiReceiver receiver)
        : assembler_(std::move(receiver)),
          port_(std::move(server), [this](void* buffer) { read(buffer); }) {}

    JackPort& port() { return port_; }
    bool verify() override { return port_.isJoined(); }
    bool isOrphaned() const override { return !port_.server().isRunning(); }

private:
    void read(void* buffer) {
        jack_midi_event_t event{};
        for (std::uint32_t index = 0; index < jack_midi_get_event_count(buffer); ++index)
            if (jack_midi_event_get(&event, buffer, index) == 0)
                assembler_.add({event.buffer, event.size});
        if (jack_midi_get_lost_event_count(buffer) > 0)
            assembler_.lose();
    }

    SysexAssembler assembler_;
    JackPort port_;
};

class JackOutput final : public DevicePort {
public:
    explicit JackOutput(std::shared_ptr<JackServer> server)
        : port_(std::move(server), [this](void* buffer) { write(buffer); }) {}

    ~JackOutput() override {
        // The receivers get a moment too, since closing the port cuts them off.
        if (!sent_.empty() && awaitFewerThan(1)) {
            port_.server().awaitWholeCycle();
            std::this_thread::sleep_for(Millis{30});
        }
    }

    JackOutput(const JackOutput&) = delete;
    JackOutput& operator=(const JackOutput&) = delete;

    JackPort& port() { return port_; }
    bool isOrphaned() const override { return !port_.server().isRunning(); }
    bool leadsToHardware() const override { return leadsToHardware_; }

    bool verify() override {
        const bool isJoined = port_.isJoined();
        leadsToHardware_ = isJoined && port_.leadsToHardware();
        return isJoined;
    }

    bool send(const MidiPiece& piece) override {
        if (!piece.isFirst())
            return true;
        if (!awaitFewerThan(bytesPerCycle))
            return false;
        for (; forgotten_ < finished_; ++forgotten_)
            sent_.pop_front();
        unwritten_ += piece.message.size();
        waiting_.enqueue(sent_.emplace_back(piece.message));
        return true;
    }

private:
    /// A small part of a port's buffer, which a receiver shares among all its senders.
    static constexpr std::size_t bytesPerCycle = 2048;

    /// False if the server has stalled or gone.
    bool awaitFewerThan(std::size_t bytes) const {
        Time givingUp{};
        for (std::size_t before = 0; port_.server().isRunning();) {
            const std::size_t left = unwritten_;
            if (left < bytes)
                return true;
            if (std::exchange(before, left) != left)
                givingUp = clockNow() + Millis{1000};
            else if (clockNow() >= givingUp)
                break;
            std::this_thread::sleep_for(Time{500});
        }
        return false;
    }

    /// A SysEx that an empty buffer cannot hold goes on in the next cycles.
    void write(void* buffer) {
        jack_midi_clear_buffer(buffer);
        std::size_t written = 0;
        while (auto* rest = waiting_.peek()) {
            const std::size_t size = std::min(rest->size(), jack_midi_max_event_size(buffer));
            if (written > 0 && (size < rest->size() || written + size > bytesPerCycle))
                break;
            if (size == 0 || jack_midi_event_write(buffer, 0, rest->data(), size) != 0)
                break;
            written += size;
            *rest = rest->subspan(size);
            if (rest->empty()) {
                waiting_.pop();
                ++finished_;
            }
        }
        unwritten_ -= written;
    }

    /// The sender keeps the messages, so that the server's cycle frees nothing.
    std::deque<MidiBytes> sent_;
    moodycamel::ReaderWriterQueue<std::span<const unsigned char>> waiting_{bytesPerCycle};
    /// How many messages have been written, and how many of those taken off `sent_`.
    std::atomic<std::uint64_t> finished_ = 0;
    std::uint64_t forgotten_ = 0;
    std::atomic<std::size_t> unwritten_ = 0;
    std::atomic<bool> leadsToHardware_ = false;
    JackPort port_;
};

class JackSystem final : public MidiSystem {
public:
    explicit JackSystem(std::shared_ptr<JackServer> server) : server_(std::move(server)) {}

    std::string name() const override { return "JACK"; }
    bool isRunning() const override { return server_->isRunning(); }

    std::vector<MidiDevice> devices(Direction direction) override {
        std::vector<MidiDevice> found;
        for (std::string& name : server_->devices(direction))
            found.push_back({std::move(name)});
        return found;
    }

    OpenedPort openInput(const std::string& device, const std::string& label,
                         MidiReceiver receiver) override {
        auto input = std::make_unique<JackInput>(server_, std::move(receiver));
        return input->port().open(device, label, Direction::In).and_then([&]() -> OpenedPort {
            return std::move(input);
        });
    }

    OpenedPort openOutput(const std::string& device, const std::string& label) override {
        auto output = std::make_unique<JackOutput>(server_);
        return output->port().open(device, label, Direction::Out).and_then([&]() -> OpenedPort {
            output->verify();
            return std::move(output);
        });
    }

private:
    const std::shared_ptr<JackServer> server_;
};

} // namespace

std::shared_ptr<MidiSystem> jackSystem() {
    auto server = JackServer::reach();
    return server ? std::make_shared<JackSystem>(std::move(server)) : nullptr;
}

} // namespace fermata
