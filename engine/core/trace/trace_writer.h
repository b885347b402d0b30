#pragma once

#include "engine/core/receivers/changed_settings.h"
#include "engine/core/receivers/held_keys.h"
#include "engine/trace.h"
#include "model/base/score_time.h"

namespace fermata {

/// Writes a performance's trace, and keeps track of what it has done to its MIDI receivers, so that
/// no note is left hanging and no instrument out of tune.
class TraceWriter {
public:
    /// `firstMidiOutput` is the name of the output that a MIDI message without one goes to.
    explicit TraceWriter(const std::string& firstMidiOutput)
        : firstMidiOutput_(firstMidiOutput), keys_(firstMidiOutput), settings_(firstMidiOutput) {}

    const std::string& firstMidiOutput() const { return firstMidiOutput_; }

    /// The lines that follow go to `sink`, with these times.
    void beginInstant(TraceSink& sink, Time time, ScoreTime position);
    /// Until this is called with null, what `send` is given is not sent, and goes to `listener`.
    void divertSends(TraceSink* listener) { listener_ = listener; }

    void say(Word word, const std::string& id, std::string detail = {});
    void say(Word word, const std::string& id, std::string detail, Clash clash);
    void ignore(const Message& input, std::string reason);
    void send(const std::string& id, Message message);

    /// Sends a note-off for each note that is sounding, and lifts the pedals that hold notes. The
    /// score's own note-offs for them will then be left out.
    void silence() { keys_.silence(writing()); }
    /// After `silence`, puts the pedals back down, and strikes the notes that `soundOn`.
    void restore(const HeldKeys::Filter& soundsOn) { keys_.restore(soundsOn, writing()); }
    void releaseKeys(const HeldKeys::Filter& isUnwanted) { keys_.release(isUnwanted, writing()); }

    /// Sends the power-on values of the changed settings that are `wanted`.
    void putBack(const ChangedSettings::Filter& isWanted);
    /// Goes on with the receivers as `former` has left them.
    void takeOver(TraceWriter& former) { std::swap(settings_, former.settings_); }

private:
    void write(const std::string& id, Message message);
    SendAs writing();

    std::string firstMidiOutput_;
    TraceSink* sink_ = nullptr;
    TraceSink* listener_ = nullptr;
    Time time_{};
    Time position_{};
    HeldKeys keys_;
    ChangedSettings settings_;
};

} // namespace fermata
