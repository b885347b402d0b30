#include "engine/io/midi/systems/alsa_client.h"

#ifdef __linux__

#include "engine/io/system/failure.h"

#include <array>

namespace fermata {
namespace {

/// The most that the kernel allows.
constexpr std::size_t eventsQueued = 2000;

tl::unexpected<Error> alsaFailure(int code) {
    if (code == -EBUSY || code == -EAGAIN)
        return failure("another program is using it");
    return failure(std::generic_category().message(-code));
}

} // namespace

Result<AlsaClient> AlsaClient::open(const char* name, const std::string& portName,
                                    unsigned capabilities) {
    snd_seq_t* opened = nullptr;
    if (const int code = snd_seq_open(&opened, "default", SND_SEQ_OPEN_DUPLEX, SND_SEQ_NONBLOCK);
        code < 0)
        return alsaFailure(code);
    AlsaClient client;
    client.handle_.reset(opened);
    snd_seq_set_client_name(opened, name);
    if ((capabilities & SND_SEQ_PORT_CAP_WRITE) != 0) {
        snd_seq_set_client_pool_input(opened, eventsQueued);
        snd_seq_set_input_buffer_size(opened, (eventsQueued + 1) * sizeof(snd_seq_event_t));
    }
    const int port =
        snd_seq_create_simple_port(opened, portName.c_str(), capabilities,
                                   SND_SEQ_PORT_TYPE_MIDI_GENERIC | SND_SEQ_PORT_TYPE_APPLICATION);
    if (port < 0)
        return alsaFailure(port);
    client.address_ = {static_cast<unsigned char>(snd_seq_client_id(opened)),
                       static_cast<unsigned char>(port)};
    return client;
}

int AlsaClient::descriptor() const {
    pollfd watched{};
    snd_seq_poll_descriptors(handle(), &watched, 1, POLLIN);
    return watched.fd;
}

Result<void> AlsaClient::subscribe(snd_seq_addr_t sender, snd_seq_addr_t destination) const {
    snd_seq_port_subscribe_t* subscription = nullptr;
    snd_seq_port_subscribe_alloca(&subscription);
    snd_seq_port_subscribe_set_sender(subscription, &sender);
    snd_seq_port_subscribe_set_dest(subscription, &destination);
    const int code = snd_seq_subscribe_port(handle(), subscription);
    // A patchbay may have been quicker.
    if (code < 0 && snd_seq_get_port_subscription(handle(), subscription) < 0)
        return alsaFailure(code);
    return {};
}

AlsaReader::AlsaReader(const AlsaClient& client,
                       std::function<void(const snd_seq_event_t*)> onEvent)
    : thread_([this, &client, onEvent = std::move(onEvent)] { read(client, onEvent); }) {}

AlsaReader::~AlsaReader() {
    isClosing_ = true;
    waiter_.wake();
    thread_.join();
}

void AlsaReader::read(const AlsaClient& client,
                      const std::function<void(const snd_seq_event_t*)>& onEvent) {
    const std::array descriptors{client.descriptor()};
    while (!isClosing_) {
        snd_seq_event_t* event = nullptr;
        const int code = snd_seq_event_input(client.handle(), &event);
        // Only a lack of memory can throw, which loses that one event.
        if (code >= 0 || code == -ENOSPC)
            failureOf([&] { onEvent(code >= 0 ? event : nullptr); });
        else
            waiter_.wait(descriptors, std::nullopt);
    }
}

AlsaCoder makeAlsaCoder() {
    constexpr std::size_t longestMessage = 16;
    snd_midi_event_t* coder = nullptr;
    if (snd_midi_event_new(longestMessage, &coder) < 0)
        throw std::bad_alloc{};
    snd_midi_event_no_status(coder, 1);
    return {coder, snd_midi_event_free};
}

} // namespace fermata

#endif
