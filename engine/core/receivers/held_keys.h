#pragma once

#include "engine/core/receivers/receiver_setting.h"

#include <tuple>

namespace fermata {

/// The keys that a stream of messages has left down, and the pedals that hold notes.
class HeldKeys {
public:
    /// A message that put a key or a pedal down, and the object that sent it.
    struct Press {
        std::string id;
        Message message;
        /// Counts up through the stream.
        std::uint64_t order = 0;
        /// Its key's latest pressure.
        std::int32_t pressure = 0;
        /// `silence` has let it up.
        bool isSilenced = false;
        /// A reset or an all-notes-off has come since. It still gets its note-off, as some
        /// instruments ignore those.
        bool isEnded = false;
        /// A note-off for another press of the same key has come since.
        bool sharesARelease = false;
    };
    using Filter = std::function<bool(const Press&)>;

    explicit HeldKeys(std::string firstMidiOutput) : firstMidiOutput_(std::move(firstMidiOutput)) {}

    /// Notes what a MIDI message puts down or lets up. False if it is not to be sent: `silence` has
    /// let its key up already, or is still in force.
    bool follow(const std::string& id, const Message& message);

    /// Lets everything up, and keeps it up until `restore`.
    void silence(const SendAs& send);
    /// Puts the pedals back down, and the keys that `soundOn`. It forgets the others.
    void restore(const Filter& soundsOn, const SendAs& send);
    /// Lets up and forgets the keys that are `unwanted`.
    void release(const Filter& isUnwanted, const SendAs& send);

    /// Removes and returns the press that an object made with this note-on, if it is sounding.
    std::optional<Press> take(const std::string& id, const Message& noteOn);
    /// The keys that are sounding.
    std::vector<Press> keys() const;
    /// The sostenuto pedal of a message's channel, if it is down.
    const Press* sostenutoOver(const Message& message) const;
    /// Sends these presses again. The keys that a sostenuto pedal caught go before that pedal.
    void replay(std::vector<Press> presses, const SendAs& send) const;

private:
    /// Whether it is a key rather than a pedal, the output, the channel and the key's number.
    using Key = std::tuple<bool, std::string, std::int32_t, std::int32_t>;

    Key keyOf(const Message& message) const;
    bool followPress(const std::string& id, const Message& message);
    void followReset(const Message& message);

    std::string firstMidiOutput_;
    std::map<Key, std::vector<Press>> down_;
    std::uint64_t count_ = 0;
    bool isSilent_ = false;
};

} // namespace fermata
