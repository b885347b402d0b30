#pragma once

#include "engine/trace.h"

#include <QString>

#include <map>
#include <set>
#include <span>

namespace fermata::test {

/// A General MIDI synthesizer on each MIDI output, and a patch that keeps the last numbers sent to
/// each OSC address. It shares no code with the engine, whose recall it is there to judge.
class ReceiversModel {
public:
    /// A jump strikes only the keys that are down. `RingingNotes` also tells apart the notes that
    /// the sustain pedal holds, and the program that each note was struck with.
    enum class Hears { Keys, RingingNotes };

    ReceiversModel() = default;
    explicit ReceiversModel(Hears hears) : hears_(hears) {}

    /// Plays the lines that it has not had yet, up to and including `time`.
    void playThrough(std::span<const TraceLine> trace, Time time);
    void hear(const Message& message);

    /// How it differs from `other`, or nothing. With `knownOnly`, settings that have no power-on
    /// value count only if `other` has had them set.
    QString differenceFrom(const ReceiversModel& other, bool knownOnly = false) const;
    /// The keys and pedals that are down and the gestures that are not at rest, in words.
    QString whatIsNotAtRest() const;

    /// The ids of the objects that have started and not ended.
    std::set<std::string> open;

private:
    /// By name, such as `cc 7`. What is absent has its power-on value.
    using Settings = std::map<std::string, std::string>;

    static void hearController(Settings& channel, int number, int value);
    void hearSysex(const Message& message);

    /// By port and channel. Channel 0 holds a port's own settings.
    std::map<std::pair<std::string, int>, Settings> channels_;
    Hears hears_ = Hears::Keys;
    std::size_t played_ = 0;
};

} // namespace fermata::test
