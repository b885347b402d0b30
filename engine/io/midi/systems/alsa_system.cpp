#include "engine/io/midi/systems/alsa_system.h"

#ifdef __linux__
#include "engine/io/midi/systems/alsa_sequencer.h"
#include "engine/io/midi/systems/sound_cards.h"
#include "engine/io/midi/systems/sysex_assembler.h"

#include <algorithm>
#include <array>
#include <mutex>
#endif

namespace fermata {

#ifdef __linux__

namespace {

/// One of Fermata's ports, on a client of its own.
struct AlsaPort {
    std::shared_ptr<AlsaSequencer> sequencer;
    AlsaClient client;
    /// Nothing for a virtual port.
    std::optional<snd_seq_addr_t> device;

    /// A device that is unplugged loses its subscriptions, even if it is back at once.
    bool isJoinedAmong(const std::vector<AlsaSequencer::Peer>& peers) const {
        return !device || std::ranges::any_of(peers, [this](const AlsaSequencer::Peer& peer) {
            return peer.address.client == device->client && peer.address.port == device->port;
        });
    }
};

class AlsaInput final : public DevicePort {
public:
    AlsaInput(AlsaPort port, MidiReceiver receiver)
        : port_(std::move(port)), assembler_(std::move(receiver)),
          reader_(port_.client, [this](const snd_seq_event_t* event) { hear(event); }) {}

    bool verify() override {
        return port_.isJoinedAmong(port_.sequencer->peersOf(port_.client.address(), Direction::In));
    }

private:
    void hear(const snd_seq_event_t* event) {
        std::array<unsigned char, 3> bytes{};
        if (event == nullptr)
            assembler_.lose();
        else if (event->type == SND_SEQ_EVENT_SYSEX)
            assembler_.add(
                {static_cast<const unsigned char*>(event->data.ext.ptr), event->data.ext.len});
        else if (const long size =
                     snd_midi_event_decode(coder_.get(), bytes.data(), bytes.size(), event);
                 size > 0)
            assembler_.add(std::span{bytes}.first(static_cast<std::size_t>(size)));
    }

    const AlsaPort port_;
    const AlsaCoder coder_ = makeAlsaCoder();
    SysexAssembler assembler_;
    AlsaReader reader_;
};

class AlsaOutput final : public DevicePort {
public:
    explicit AlsaOutput(AlsaPort port) : port_(std::move(port)) { verify(); }

    bool verify() override {
        auto peers = port_.sequencer->peersOf(port_.client.address(), Direction::Out);
        const bool isJoined = port_.isJoinedAmong(peers);
        leadsToHardware_ = std::ranges::any_of(
            peers, [](const AlsaSequencer::Peer& peer) { return peer.card >= 0; });
        const std::scoped_lock lock{mutex_};
        peers_ = std::move(peers);
        return isJoined;
    }

    bool send(const MidiPiece& piece) override {
        // The rest of a SysEx whose start went elsewhere would be read as notes.
        if (!piece.isFirst() && piece.first != continuation_)
            return false;
        continuation_ = piece.first + piece.size;
        auto rest = std::span{piece.message}.subspan(piece.first, piece.size);
        for (std::size_t size = 0; !rest.empty(); rest = rest.subspan(size)) {
            size = std::min(rest.size(), longestEvent);
            awaitRoom(size);
            if (!sendEvent(rest.first(size), piece.message.front() == 0xF0))
                return false;
        }
        return true;
    }

    bool leadsToHardware() const override { return leadsToHardware_; }

    std::optional<std::size_t> backlog() const override {
        const std::scoped_lock lock{mutex_};
        std::optional<std::size_t> most;
        for (const AlsaSequencer::Peer& peer : peers_) {
            if (peer.card < 0)
                continue;
            const auto own =
                peer.isSocket ? backlogOfCard(peer.card, peer.address.port) : std::nullopt;
            if (!own)
                return std::nullopt;
            most = std::max(most, own);
        }
        return most;
    }

private:
    /// It fits the queue that a program has unless it asks for more.
    static constexpr std::size_t longestEvent = 4096;
    static constexpr Millis longestWaitForRoom{500};

    /// A program that has stopped reading is waited for once, and not again until it reads.
    void awaitRoom(std::size_t bytes) {
        const std::scoped_lock lock{mutex_};
        const Time givingUp = clockNow() + longestWaitForRoom;
        for (const AlsaSequencer::Peer& peer : peers_) {
            const int client = peer.address.client;
            const auto isFull = [&] { return !port_.sequencer->hasRoom(client, bytes); };
            bool mustWait = peer.card < 0 && isFull();
            for (; mustWait && !stalled_.contains(client) && clockNow() < givingUp;
                 mustWait = isFull())
                std::this_thread::sleep_for(Time{200});
            if (mustWait)
                stalled_.insert(client);
            else
                stalled_.erase(client);
        }
    }

    bool sendEvent(std::span<const unsigned char> bytes, bool isSysex) {
        snd_seq_event_t event{};
        if (isSysex) {
            event.type = SND_SEQ_EVENT_SYSEX;
            event.flags = SND_SEQ_EVENT_LENGTH_VARIABLE;
            event.data.ext = {static_cast<unsigned>(bytes.size()),
                              const_cast<unsigned char*>(bytes.data())};
        } else {
            snd_midi_event_encode(coder_.get(), bytes.data(), static_cast<long>(bytes.size()),
                                  &event);
        }
        event.source = port_.client.address();
        event.dest = {SND_SEQ_ADDRESS_SUBSCRIBERS, SND_SEQ_ADDRESS_UNKNOWN};
        event.queue = SND_SEQ_QUEUE_DIRECT;
        return snd_seq_event_output_direct(port_.client.handle(), &event) >= 0;
    }

    const AlsaPort port_;
    const AlsaCoder coder_ = makeAlsaCoder();
    /// Where the next piece of the latest message would start.
    std::size_t continuation_ = 0;
    std::set<int> stalled_;
    std::atomic<bool> leadsToHardware_ = false;
    mutable std::mutex mutex_;
    std::vector<AlsaSequencer::Peer> peers_;
};

void ignoreComplaint(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                     const char* /*format*/, ...) {}

class AlsaSystem final : public MidiSystem {
public:
    explicit AlsaSystem(std::shared_ptr<AlsaSequencer> sequencer)
        : sequencer_(std::move(sequencer)) {}

    std::string name() const override { return "ALSA"; }

    std::vector<MidiDevice> devices(Direction direction) override {
        std::vector<MidiDevice> found;
        for (AlsaSequencer::Entry& entry : sequencer_->entries(direction))
            found.push_back(std::move(entry.device));
        return found;
    }

    OpenedPort openInput(const std::string& device, const std::string& label,
                         MidiReceiver receiver) override {
        return open(device, label, Direction::In).and_then([&](AlsaPort port) -> OpenedPort {
            return std::make_unique<AlsaInput>(std::move(port), std::move(receiver));
        });
    }

    OpenedPort openOutput(const std::string& device, const std::string& label) override {
        return open(device, label, Direction::Out).and_then([](AlsaPort port) -> OpenedPort {
            return std::make_unique<AlsaOutput>(std::move(port));
        });
    }

private:
    Result<AlsaPort> open(const std::string& device, const std::string& label,
                          Direction direction) const {
        const bool isInput = direction == Direction::In;
        auto client =
            AlsaClient::open(clientName(direction), label,
                             isInput ? SND_SEQ_PORT_CAP_WRITE | SND_SEQ_PORT_CAP_SUBS_WRITE
                                     : SND_SEQ_PORT_CAP_READ | SND_SEQ_PORT_CAP_SUBS_READ);
        if (!client)
            return tl::make_unexpected(client.error());
        AlsaPort port{sequencer_, std::move(*client)};
        if (device.empty())
            return port;

        for (const AlsaSequencer::Entry& entry : sequencer_->entries(direction))
            if (entry.device.name == device)
                port.device = entry.address;
        if (!port.device)
            return failure("it has just gone");
        const snd_seq_addr_t own = port.client.address();
        return port.client.subscribe(isInput ? *port.device : own, isInput ? own : *port.device)
            .map([&] { return std::move(port); });
    }

    const std::shared_ptr<AlsaSequencer> sequencer_;
};

} // namespace

void quietenAlsa() {
    static std::once_flag once;
    std::call_once(once, [] { snd_lib_error_set_handler(ignoreComplaint); });
}

std::shared_ptr<MidiSystem> alsaSystem() {
    quietenAlsa();
    auto sequencer = AlsaSequencer::reach();
    return sequencer ? std::make_shared<AlsaSystem>(std::move(sequencer)) : nullptr;
}

#else

void quietenAlsa() {}

std::shared_ptr<MidiSystem> alsaSystem() {
    return nullptr;
}

#endif

} // namespace fermata
