#include "engine/io/midi/systems/alsa_sequencer.h"

#ifdef __linux__

#include "engine/io/midi/systems/sound_cards.h"
#include "engine/io/system/device_watch.h"

#include <sys/ioctl.h>

#include <array>
#include <mutex>

namespace fermata {
namespace {

/// The kernel's `snd_seq_client_pool`, whose header cannot be included beside the library's. The
/// library asks only about its own client.
struct KernelPool {
    int client = 0;
    int outputPool = 0;
    int inputPool = 0;
    int outputRoom = 0;
    int outputFree = 0;
    int inputFree = 0;
    std::array<unsigned char, 64> reserved{};
};
constexpr unsigned long getClientPool = _IOWR('S', 0x4B, KernelPool);

bool canServe(const snd_seq_port_info_t* port, Direction direction) {
    constexpr unsigned midiTypes =
        SND_SEQ_PORT_TYPE_MIDI_GENERIC | SND_SEQ_PORT_TYPE_SYNTH | SND_SEQ_PORT_TYPE_APPLICATION;
    const unsigned needed = direction == Direction::In
                                ? SND_SEQ_PORT_CAP_READ | SND_SEQ_PORT_CAP_SUBS_READ
                                : SND_SEQ_PORT_CAP_WRITE | SND_SEQ_PORT_CAP_SUBS_WRITE;
    return (snd_seq_port_info_get_type(port) & midiTypes) != 0 &&
           (snd_seq_port_info_get_capability(port) & (needed | SND_SEQ_PORT_CAP_NO_EXPORT)) ==
               needed;
}

AlsaSequencer::Entry entryFor(snd_seq_client_info_t* client, const snd_seq_port_info_t* port) {
    const snd_seq_addr_t address = *snd_seq_port_info_get_addr(port);
    return {{.name = std::string{snd_seq_client_info_get_name(client)} + ":" +
                     snd_seq_port_info_get_name(port) + " " + std::to_string(address.client) + ":" +
                     std::to_string(address.port),
             .socket = socketOfCard(snd_seq_client_info_get_card(client))},
            address};
}

} // namespace

std::shared_ptr<AlsaSequencer> AlsaSequencer::reach() {
    static std::mutex mutex;
    static std::weak_ptr<AlsaSequencer> shared;

    const std::scoped_lock lock{mutex};
    auto sequencer = shared.lock();
    if (sequencer || access("/dev/snd/seq", R_OK | W_OK) != 0)
        return sequencer;
    auto client = AlsaClient::open("fermata-watch", "announcements",
                                   SND_SEQ_PORT_CAP_WRITE | SND_SEQ_PORT_CAP_NO_EXPORT);
    if (!client)
        return nullptr;
    // Without announcements, changes are still found by the regular search.
    snd_seq_connect_from(client->handle(), client->address().port, SND_SEQ_CLIENT_SYSTEM,
                         SND_SEQ_PORT_SYSTEM_ANNOUNCE);
    shared = sequencer = std::make_shared<AlsaSequencer>(std::move(*client));
    return sequencer;
}

AlsaSequencer::AlsaSequencer(AlsaClient client)
    : client_(std::move(client)),
      reader_(client_, [this](const snd_seq_event_t* event) { hear(event); }) {}

void AlsaSequencer::hear(const snd_seq_event_t* announcement) {
    if (announcement != nullptr) {
        const int client = announcement->data.addr.client;
        switch (announcement->type) {
        case SND_SEQ_EVENT_PORT_START:
            if (isOwnOrGone(client))
                ownClients_.insert(client);
            [[fallthrough]];
        case SND_SEQ_EVENT_PORT_EXIT:
        case SND_SEQ_EVENT_PORT_CHANGE:
            if (ownClients_.contains(client))
                return;
            break;
        case SND_SEQ_EVENT_PORT_SUBSCRIBED:
        case SND_SEQ_EVENT_PORT_UNSUBSCRIBED: break;
        case SND_SEQ_EVENT_CLIENT_EXIT: ownClients_.erase(client); return;
        default: return;
        }
    }
    DeviceWatch::announceChange();
}

bool AlsaSequencer::isOwnOrGone(int client) const {
    snd_seq_client_info_t* info = nullptr;
    snd_seq_client_info_alloca(&info);
    return snd_seq_get_any_client_info(client_.handle(), client, info) < 0 ||
           snd_seq_client_info_get_pid(info) == getpid();
}

std::vector<AlsaSequencer::Entry> AlsaSequencer::entries(Direction direction) const {
    snd_seq_client_info_t* client = nullptr;
    snd_seq_port_info_t* port = nullptr;
    snd_seq_client_info_alloca(&client);
    snd_seq_port_info_alloca(&port);

    std::vector<Entry> found;
    snd_seq_client_info_set_client(client, SND_SEQ_CLIENT_SYSTEM);
    while (snd_seq_query_next_client(client_.handle(), client) >= 0) {
        snd_seq_port_info_set_client(port, snd_seq_client_info_get_client(client));
        snd_seq_port_info_set_port(port, -1);
        while (snd_seq_query_next_port(client_.handle(), port) >= 0)
            if (canServe(port, direction))
                found.push_back(entryFor(client, port));
    }
    return found;
}

std::vector<AlsaSequencer::Peer> AlsaSequencer::peersOf(snd_seq_addr_t own,
                                                        Direction direction) const {
    snd_seq_query_subscribe_t* query = nullptr;
    snd_seq_client_info_t* client = nullptr;
    snd_seq_port_info_t* port = nullptr;
    snd_seq_query_subscribe_alloca(&query);
    snd_seq_client_info_alloca(&client);
    snd_seq_port_info_alloca(&port);
    snd_seq_query_subscribe_set_root(query, &own);
    snd_seq_query_subscribe_set_type(query, direction == Direction::In ? SND_SEQ_QUERY_SUBS_WRITE
                                                                       : SND_SEQ_QUERY_SUBS_READ);

    std::vector<Peer> peers;
    snd_seq_t* handle = client_.handle();
    for (int index = 1; snd_seq_query_port_subscribers(handle, query) >= 0; ++index) {
        const snd_seq_addr_t address = *snd_seq_query_subscribe_get_addr(query);
        if (snd_seq_get_any_client_info(handle, address.client, client) >= 0 &&
            snd_seq_get_any_port_info(handle, address.client, address.port, port) >= 0)
            peers.push_back({address, snd_seq_client_info_get_card(client),
                             (snd_seq_port_info_get_type(port) & SND_SEQ_PORT_TYPE_HARDWARE) != 0});
        snd_seq_query_subscribe_set_index(query, index);
    }
    return peers;
}

bool AlsaSequencer::hasRoom(int client, std::size_t bytes) const {
    KernelPool pool{.client = client};
    if (ioctl(client_.descriptor(), getClientPool, &pool) != 0)
        return true;
    // Some are left for whoever else is sending to it.
    const int needed = static_cast<int>(bytes / sizeof(snd_seq_event_t)) + 2 + pool.inputPool / 8;
    return pool.inputFree >= std::min(needed, pool.inputPool);
}

} // namespace fermata

#endif
