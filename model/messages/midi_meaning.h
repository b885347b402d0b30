#pragma once

#include "model/messages/message.h"

// What MIDI messages do to an instrument, as General MIDI has it. None may hold a placeholder.
namespace fermata {

namespace cc {
inline constexpr std::int32_t bank = 0;
inline constexpr std::int32_t dataEntry = 6;
inline constexpr std::int32_t bankLow = 32;
inline constexpr std::int32_t dataEntryLow = 38;
inline constexpr std::int32_t sostenuto = 66;
inline constexpr std::int32_t increment = 96;
inline constexpr std::int32_t decrement = 97;
/// These four choose the parameter that data entry sets: an unregistered or a registered one.
inline constexpr std::int32_t nrpnLow = 98;
inline constexpr std::int32_t nrpn = 99;
inline constexpr std::int32_t rpnLow = 100;
inline constexpr std::int32_t rpn = 101;
inline constexpr std::int32_t resetControllers = 121;
inline constexpr std::int32_t mono = 126;
inline constexpr std::int32_t poly = 127;
} // namespace cc

bool isController(const Message& message, std::int32_t number);
/// A note-on with a velocity, and a note-off or a note-on without one.
bool strikesKey(const Message& message);
bool releasesKey(const Message& message);

/// Sustain, sostenuto or hold 2, at any value.
bool holdsNotes(const Message& message);
/// All sound off, all notes off, or a change of mode.
bool endsNotesOfChannel(const Message& message);
/// A General MIDI, GS or XG reset.
bool resetsInstrument(const Message& message);

bool choosesParameter(const Message& message);
/// That, or the choice of a bank.
bool givesMeaningToOthers(const Message& message);
/// Data entry, increment or decrement.
bool setsParameter(const Message& message);
/// Whether it reads or overwrites what other messages set, so that its place among them matters.
bool dependsOnOrder(const Message& message);

/// Whether a SysEx sets an instrument up, unlike a request or a command such as Show Control's GO.
bool isSetUp(const Message& sysex);
/// How many of a SysEx's first bytes say what it sets. All of them, if its format is unknown.
std::size_t addressLength(const Message& sysex);

/// Whether it is what a player lets go of: bend, pressure, modulation, expression or a pedal.
bool isGesture(const Message& message);
/// The message that sets the same thing to what an instrument starts with, if that is standard.
std::optional<Message> powerOnValue(const Message& message);

} // namespace fermata
