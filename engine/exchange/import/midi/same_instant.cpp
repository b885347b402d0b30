#include "engine/exchange/import/midi/same_instant.h"

#include "model/messages/midi_meaning.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace fermata::smf {
namespace {

/// An output, a channel or 0 for all of them, and a date.
using Instant = std::tuple<std::string_view, int, Millis>;
using Controls = std::multimap<Instant, DatedMessage*>;

Instant instantOf(const DatedMessage& control) {
    const Message& message = control.message;
    return {message.port, message.type == MessageType::Sysex ? 0 : message.field(0), control.date};
}

/// Visits the controls that concern a channel at a date.
template <class Visit>
void forEachAt(const Controls& controls, Instant instant, const Visit& visit) {
    for (const int channel : {std::get<int>(instant), 0}) {
        std::get<int>(instant) = channel;
        for (auto [next, last] = controls.equal_range(instant); next != last; ++next)
            visit(*next->second);
    }
}

class TurnMarker {
public:
    explicit TurnMarker(std::span<Part> parts) {
        std::vector<DatedMessage*> all;
        for (Part& part : parts)
            for (DatedMessage& control : part.controls)
                all.push_back(&control);
        std::ranges::stable_sort(all, {}, &DatedMessage::turn);
        for (DatedMessage* control : all)
            add(*control);
    }

    void mark(const std::string& output, PartNote& one) const {
        const Note& note = one.note;
        const bool isBrief = note.duration == Millis{0};
        forEachAt(presses_, {output, note.channel, note.offset + note.duration},
                  [&](DatedMessage& press) {
                      const bool isCaught = press.turn < one.off;
                      press.mustBeEvent = press.mustBeEvent || !isCaught;
                      // A note of no length is sent last of all, so any pedal would catch it.
                      one.mustBeMessages = one.mustBeMessages || isCaught != isBrief;
                  });
        // The order of different tracks is an accident of the file, so only its own track counts.
        forEachAt(
            afterStrikes_, {output, note.channel, note.offset}, [&](const DatedMessage& control) {
                const bool isOfOtherKey = control.message.type == MessageType::KeyPressure &&
                                          control.message.field(1) != note.key;
                one.mustBeMessages = one.mustBeMessages || (control.turn.track == one.on.track &&
                                                            control.turn > one.on && !isOfOtherKey);
            });
    }

private:
    void add(DatedMessage& control) {
        const Message& message = control.message;
        const Instant instant = instantOf(control);
        if (message.type != MessageType::Sysex)
            forEachAt(resets_, instant, [&](const DatedMessage&) { control.mustBeEvent = true; });

        const bool isPress = holdsNotes(message) && goesDown(message);
        if (isPress)
            presses_.emplace(instant, &control);
        if ((resetsInstrument(message) || isController(message, cc::resetControllers)) &&
            !resets_.contains(instant))
            resets_.emplace(instant, &control);
        if (message.type == MessageType::Program || message.type == MessageType::KeyPressure ||
            endsNotesOfChannel(message) || resetsInstrument(message) ||
            (isPress && isController(message, cc::sostenuto)))
            afterStrikes_.emplace(instant, &control);
        if (resetsInstrument(message) || isController(message, cc::resetControllers))
            std::erase_if(down_, [&](const auto& pedal) {
                return std::get<0>(pedal) == message.port &&
                       (std::get<int>(instant) == 0 ||
                        std::get<1>(pedal) == std::get<int>(instant));
            });
    }

    bool goesDown(const Message& pedal) {
        const std::tuple key{std::string_view{pedal.port}, pedal.field(0), pedal.field(1)};
        if (pedal.field(2) >= 64)
            return down_.insert(key).second;
        down_.erase(key);
        return false;
    }

    /// The pedals that are down so far, by output, channel and controller.
    std::set<std::tuple<std::string_view, int, int>> down_;
    /// Presses of the pedals that hold notes.
    Controls presses_;
    /// What acts differently on a key that is down already.
    Controls afterStrikes_;
    /// The first of each instant that would wipe a value sent before it.
    Controls resets_;
};

} // namespace

void markWhatMustKeepItsTurn(std::span<Part> parts) {
    const TurnMarker marker{parts};
    for (Part& part : parts)
        for (PartNote& note : part.notes)
            marker.mark(part.output, note);
}

} // namespace fermata::smf
