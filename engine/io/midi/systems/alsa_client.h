#pragma once

#ifdef __linux__

#include "engine/io/system/platform.h"
#include "model/base/result.h"

#include <alsa/asoundlib.h>

#include <atomic>
#include <thread>

namespace fermata {

/// A client of ALSA's sequencer, with one port. It never blocks. For the sources of this folder.
class AlsaClient {
public:
    static Result<AlsaClient> open(const char* name, const std::string& portName,
                                   unsigned capabilities);

    snd_seq_t* handle() const { return handle_.get(); }
    snd_seq_addr_t address() const { return address_; }
    int descriptor() const;

    Result<void> subscribe(snd_seq_addr_t sender, snd_seq_addr_t destination) const;

private:
    std::unique_ptr<snd_seq_t, decltype(&snd_seq_close)> handle_{nullptr, snd_seq_close};
    snd_seq_addr_t address_{};
};

/// A thread that hands on what a client is sent, for as long as it lives.
class AlsaReader {
public:
    /// `onEvent` gets null where events were lost, because too many came at once.
    AlsaReader(const AlsaClient& client, std::function<void(const snd_seq_event_t*)> onEvent);
    ~AlsaReader();

    AlsaReader(const AlsaReader&) = delete;
    AlsaReader& operator=(const AlsaReader&) = delete;

private:
    void read(const AlsaClient& client, const std::function<void(const snd_seq_event_t*)>& onEvent);

    Waiter waiter_;
    std::atomic<bool> isClosing_ = false;
    std::thread thread_;
};

/// Turns events into bytes, or bytes into events.
using AlsaCoder = std::unique_ptr<snd_midi_event_t, decltype(&snd_midi_event_free)>;
AlsaCoder makeAlsaCoder();

} // namespace fermata

#endif
