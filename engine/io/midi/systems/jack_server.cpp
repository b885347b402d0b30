#include "engine/io/midi/systems/jack_server.h"

#include "model/base/time.h"

#include <jack/jack.h>

#include <filesystem>
#include <mutex>
#include <thread>

namespace fermata {
namespace {

/// Even to find that there is no server, JACK 2 opens a database, which writes its complaints
/// straight to standard error. So it is not asked unless some server has a socket.
bool mayHaveAServer() {
#ifdef __linux__
    if (const char* version = jack_get_version_string();
        version == nullptr || !std::string_view{version}.starts_with("1.9."))
        return true;
    std::error_code error;
    for (std::filesystem::directory_iterator entry{"/dev/shm", error}, end; entry != end;
         entry.increment(error))
        if (entry->path().filename().string().starts_with("jack_") && entry->is_socket(error))
            return true;
    return false;
#else
    return true;
#endif
}

} // namespace

struct JackServer::Client {
    std::unique_ptr<jack_client_t, decltype(&jack_client_close)> handle;
};

std::shared_ptr<JackServer> JackServer::reach() {
    // These mirror the JACK library's own state, of which a process has just one.
    static std::mutex mutex;
    static std::weak_ptr<JackServer> shared;
    static std::atomic<bool> isOpen = false;

    const std::scoped_lock lock{mutex};
    if (isOpen) {
        auto server = shared.lock();
        return server && server->isRunning() ? server : nullptr;
    }

    if (!mayHaveAServer())
        return nullptr;
    jack_set_error_function([](const char*) {});
    jack_set_info_function([](const char*) {});
    jack_client_t* client = jack_client_open("fermata-watch", JackNoStartServer, nullptr);
    if (!client)
        return nullptr;
    isOpen = true;
    const auto close = [](JackServer* server) {
        delete server;
        isOpen = false;
    };
    std::shared_ptr<JackServer> server{
        new JackServer{std::make_unique<Client>(Client{{client, jack_client_close}})}, close};
    shared = server;
    return server;
}

JackServer::JackServer(std::unique_ptr<Client> client) : client_(std::move(client)) {
    jack_client_t* handle = client_->handle.get();
    jack_on_shutdown(
        handle, [](void* self) { static_cast<JackServer*>(self)->running_ = false; }, this);
    if (jack_activate(handle) != 0)
        running_ = false;
}

JackServer::~JackServer() = default;

std::vector<std::string> JackServer::devices(Direction direction) const {
    const auto flag = direction == Direction::In ? JackPortIsOutput : JackPortIsInput;
    const char** ports =
        jack_get_ports(client_->handle.get(), nullptr, JACK_DEFAULT_MIDI_TYPE, flag);
    std::vector<std::string> names;
    for (const char** port = ports; port && *port; ++port)
        names.emplace_back(*port);
    jack_free(static_cast<void*>(ports));
    return names;
}

std::uint32_t JackServer::cycle() const {
    jack_client_t* handle = client_->handle.get();
    return jack_last_frame_time(handle) / std::max<jack_nframes_t>(1, jack_get_buffer_size(handle));
}

void JackServer::awaitWholeCycle() const {
    const auto givingUp = std::chrono::steady_clock::now() + std::chrono::seconds{1};
    const std::uint32_t first = cycle();
    while (isRunning() && cycle() - first < 2 && std::chrono::steady_clock::now() < givingUp)
        std::this_thread::sleep_for(Millis{1});
}

} // namespace fermata
