#pragma once

#include "engine/trace.h"
#include "model/base/score_time.h"

#include <functional>
#include <map>

namespace fermata {

/// Writes a performance's trace, and keeps track of the notes and sustain pedals that it has left
/// down, so that none is ever left hanging.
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

    /// Sends a note-off for each note that is sounding, and lifts each sustain pedal. The score's
    /// own note-offs for them will then be left out.
    void silence();
    /// After `silence`, puts the pedals back down, and the notes of the objects still playing.
    void restore(const std::function<bool(const std::string& id)>& isPlaying);

    /// Forgets what is down, after a silent run in which nothing was really sent.
    void forget() { down_.clear(); }

private:
    /// A message that put a key or a pedal down, and the object that sent it.
    struct Press {
        std::string id;
        Message message;
        bool isSilenced = false;
    };
    /// Whether it is a key rather than a pedal, the output, the channel and the key's number.
    using Key = std::tuple<bool, std::string, std::int32_t, std::int32_t>;

    /// Notes what a message puts down or lets up. False if `silence` has already let that up.
    bool track(const std::string& id, const Message& message);
    void write(const std::string& id, Message message);

    std::string firstMidiOutput_;
    TraceSink* sink_ = nullptr;
    Time time_{};
    Time position_{};
    std::map<Key, std::vector<Press>> down_;
};

} // namespace fermata
