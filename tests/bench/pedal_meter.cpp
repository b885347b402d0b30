#include "tests/bench/pedal_meter.h"

#include <jack/jack.h>
#include <jack/midiport.h>

#include <array>
#include <atomic>
#include <chrono>
#include <stdexcept>
#include <thread>

namespace fermata::bench {
namespace {

constexpr jack_midi_data_t pedalDown = 127;

template <class Test>
void pollUntil(const Test& isSo, const char* otherwise) {
    const auto limit = std::chrono::steady_clock::now() + std::chrono::seconds{30};
    while (!isSo()) {
        if (std::chrono::steady_clock::now() > limit)
            throw std::runtime_error{otherwise};
        std::this_thread::sleep_for(std::chrono::milliseconds{5});
    }
}

} // namespace

struct PedalMeter::Client {
    enum class Stage { Idle, ToPress, Pressed, ToRelease };

    ~Client() {
        if (handle != nullptr)
            jack_client_close(handle);
    }

    /// On JACK's thread.
    void process(jack_nframes_t frames) {
        const jack_nframes_t now = jack_last_frame_time(handle);
        void* input = jack_port_get_buffer(in, frames);
        void* output = jack_port_get_buffer(out, frames);
        jack_midi_clear_buffer(output);
        const auto sendPedal = [&](jack_midi_data_t value) {
            const std::array<jack_midi_data_t, 3> bytes{0xB0, 64, value};
            jack_midi_event_write(output, 0, bytes.data(), bytes.size());
        };
        if (stage == Stage::ToPress) {
            sendPedal(pedalDown);
            pressedAt = now;
            stage = Stage::Pressed;
        } else if (stage == Stage::ToRelease) {
            sendPedal(0);
            stage = Stage::Idle;
        }
        jack_midi_event_t event{};
        for (std::uint32_t i = 0; jack_midi_event_get(&event, input, i) == 0; ++i)
            if (stage == Stage::Pressed && event.size == 3 && event.buffer[2] == pedalDown) {
                delay = now + event.time - pressedAt;
                stage = Stage::ToRelease;
            }
    }

    jack_client_t* handle = nullptr;
    jack_port_t* in = nullptr;
    jack_port_t* out = nullptr;
    std::atomic<Stage> stage = Stage::Idle;
    jack_nframes_t pressedAt = 0;
    /// Other threads may read it while the stage is `Idle`.
    jack_nframes_t delay = 0;
};

PedalMeter::PedalMeter(const std::string& server) : client_(std::make_shared<Client>()) {
    jack_set_error_function([](const char*) {});
    jack_client_t*& handle = client_->handle;
    pollUntil(
        [&] {
            const auto options = static_cast<jack_options_t>(JackNoStartServer | JackServerName);
            handle = jack_client_open(name, options, nullptr, server.c_str());
            return handle != nullptr;
        },
        "the JACK server does not answer");
    client_->in = jack_port_register(handle, "in", JACK_DEFAULT_MIDI_TYPE, JackPortIsInput, 0);
    client_->out = jack_port_register(handle, "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
    jack_set_process_callback(
        handle,
        [](jack_nframes_t frames, void* client) {
            static_cast<Client*>(client)->process(frames);
            return 0;
        },
        client_.get());
    jack_activate(handle);
}

void PedalMeter::awaitConnections(bool areWanted) const {
    pollUntil(
        [&] {
            return (jack_port_connected(client_->in) > 0) == areWanted &&
                   (jack_port_connected(client_->out) > 0) == areWanted;
        },
        "a program has not connected to the pedal, or has not left it");
}

double PedalMeter::framesToAnswer() {
    client_->stage = Client::Stage::ToPress;
    pollUntil([this] { return client_->stage == Client::Stage::Idle; }, "a press got no answer");
    return client_->delay;
}

} // namespace fermata::bench
