#pragma once

#include "engine/trace.h"
#include "model/base/score_time.h"

#include <functional>
#include <map>

namespace fermata {

/// Writes a performance's trace, and keeps the ledger of the notes and sustain pedals that it has
/// left down, so that none is ever left hanging.
class TraceWriter {
public:
    /// `firstMidiOutput` is the name of the output that a MIDI message without one goes to.
    explicit TraceWriter(std::string firstMidiOutput)
        : firstMidiOutput_(std::move(firstMidiOutput)) {}

    /// The lines that follow go to `sink`, with these times.
    void beginInstant(TraceSink& sink, Time time, ScoreTime position);

    void say(Word word, const std::string& id, std::string detail = {});
    void say(Word word, const std::string& id, std::string detail, Clash clash);
    void ignore(const Message& input, std::string reason);
    void send(const std::string& id, Message message);

    /// Sends a note-off for each note that is owed one, and lifts each sustain pedal. They count as
    /// paid: the score's own note-offs for them will not be sent again.
    void silence();
    /// After `silence`, puts the pedals back down, and the notes of the objects still playing.
    void restore(const std::function<bool(const std::string& id)>& isPlaying);

    /// Clears the ledger, for what was never really sent.
    void forget() { ledger_.clear(); }

private:
    /// A message that put a key or a pedal down, and the object that sent it.
    struct Strike {
        std::string id;
        Message message;
        bool isSilenced = false;
    };
    /// Whether it is a key rather than a pedal, the output, the channel and the key's number.
    using Key = std::tuple<bool, std::string, std::int32_t, std::int32_t>;

    /// Returns whether the message still needs sending.
    bool account(const std::string& id, const Message& message);
    void write(const std::string& id, Message message);

    std::string firstMidiOutput_;
    TraceSink* sink_ = nullptr;
    Time time_{};
    Time position_{};
    std::map<Key, std::vector<Strike>> ledger_;
};

} // namespace fermata
