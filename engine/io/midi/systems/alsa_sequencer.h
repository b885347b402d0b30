#pragma once

#ifdef __linux__

#include "engine/io/midi/systems/alsa_client.h"
#include "engine/io/midi/systems/midi_system.h"

#include <set>

namespace fermata {

/// The one lasting client by which the program watches ALSA's sequencer. It passes announcements on
/// to `DeviceWatch`, and answers questions from any thread.
class AlsaSequencer {
public:
    /// Null if there is no sequencer.
    static std::shared_ptr<AlsaSequencer> reach();

    explicit AlsaSequencer(AlsaClient client);

    struct Entry {
        MidiDevice device;
        snd_seq_addr_t address{};
    };
    /// The ports that could serve as Fermata's input or output.
    std::vector<Entry> entries(Direction direction) const;

    /// A port at the other end of a subscription.
    struct Peer {
        snd_seq_addr_t address{};
        /// Its sound card, or -1 for a program.
        int card = -1;
        /// Whether it is a socket of that card, rather than a driver's make-believe.
        bool isSocket = false;
    };
    /// Those that an input hears, or that an output is sent to.
    std::vector<Peer> peersOf(snd_seq_addr_t own, Direction direction) const;

    /// Whether a program's queue can take an event of so many bytes. If it overflowed, all that it
    /// holds would be thrown away.
    bool hasRoom(int client, std::size_t bytes) const;

private:
    void hear(const snd_seq_event_t* announcement);
    bool isOwnOrGone(int client) const;

    const AlsaClient client_;
    /// For the reader: the clients whose ports are no news. Otherwise each vain attempt to open a
    /// busy device would call for the next.
    std::set<int> ownClients_;
    AlsaReader reader_;
};

} // namespace fermata

#endif
