#include "model/messages/midi_meaning.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::int32_t anyByte = -1;
constexpr std::int32_t roland = 0x41;
constexpr std::int32_t yamaha = 0x43;
constexpr std::int32_t universal = 0x7E;
constexpr std::int32_t universalRealTime = 0x7F;

bool opensWith(const Message& sysex, std::initializer_list<std::int32_t> bytes) {
    return sysex.type == MessageType::Sysex && sysex.arguments.size() >= bytes.size() &&
           std::equal(bytes.begin(), bytes.end(), sysex.arguments.begin(),
                      [](std::int32_t wanted, const Argument& given) {
                          return wanted == anyByte || given == Argument{wanted};
                      });
}

bool isControllerIn(const Message& message, std::int32_t first, std::int32_t last) {
    return message.type == MessageType::Controller && message.field(1) >= first &&
           message.field(1) <= last;
}

/// The upper half of a Yamaha message's second byte: 0 for a dump, 1 for one parameter, and 2 or 3
/// for a request.
std::optional<std::int32_t> yamahaCommand(const Message& sysex) {
    return opensWith(sysex, {yamaha, anyByte}) ? std::optional{sysex.field(1) / 16} : std::nullopt;
}

/// Its two bytes, if it is master volume, balance, fine tuning or coarse tuning.
std::optional<std::pair<std::int32_t, std::int32_t>> powerOnBytesOf(const Message& sysex) {
    if (!opensWith(sysex, {universalRealTime, anyByte, 0x04}) || sysex.arguments.size() != 6 ||
        sysex.field(3) < 1 || sysex.field(3) > 4)
        return std::nullopt;
    return sysex.field(3) == 1 ? std::pair{0x7F, 0x7F} : std::pair{0x00, 0x40};
}

std::optional<std::int32_t> powerOnValueOf(std::int32_t controller) {
    switch (controller) {
    case 7: return 100;  // Volume
    case 8:              // Balance
    case 10: return 64;  // Pan
    case 11: return 127; // Expression
    case 91: return 40;  // Reverb
    case cc::poly:
    case cc::bank:
    case cc::bankLow:
    case 1:            // Modulation
    case 33:           // Its low byte
    case 2:            // Breath
    case 4:            // Foot
    case 5:            // Portamento time
    case 93: return 0; // Chorus
    default: break;
    }
    if (controller >= 64 && controller <= 69) // Pedals
        return 0;
    if (controller >= 71 && controller <= 78) // Offsets from the sound's own envelope and filter
        return 64;
    if (controller >= cc::nrpnLow && controller <= cc::rpn)
        return 127;
    return std::nullopt;
}

} // namespace

bool isController(const Message& message, std::int32_t number) {
    return isControllerIn(message, number, number);
}

bool strikesKey(const Message& message) {
    return message.type == MessageType::NoteOn && message.field(2) > 0;
}

bool releasesKey(const Message& message) {
    return message.isNote() && !strikesKey(message);
}

bool holdsNotes(const Message& message) {
    return isController(message, 64) || isController(message, cc::sostenuto) ||
           isController(message, 69);
}

bool endsNotesOfChannel(const Message& message) {
    return isController(message, 120) || isControllerIn(message, 123, 127);
}

bool resetsInstrument(const Message& message) {
    return opensWith(message, {universal, anyByte, 0x09}) ||
           opensWith(message, {roland, anyByte, 0x42, 0x12, 0x40, 0x00, 0x7F}) ||
           opensWith(message, {roland, anyByte, 0x42, 0x12, 0x00, 0x00, 0x7F}) ||
           opensWith(message, {yamaha, anyByte, 0x4C, 0x00, 0x00, 0x7E}) ||
           opensWith(message, {yamaha, anyByte, 0x4C, 0x00, 0x00, 0x7F});
}

bool choosesParameter(const Message& message) {
    return isControllerIn(message, cc::nrpnLow, cc::rpn);
}

bool givesMeaningToOthers(const Message& message) {
    return isController(message, cc::bank) || isController(message, cc::bankLow) ||
           choosesParameter(message);
}

bool setsParameter(const Message& message) {
    return isController(message, cc::dataEntry) || isController(message, cc::dataEntryLow) ||
           isControllerIn(message, cc::increment, cc::decrement);
}

bool dependsOnOrder(const Message& message) {
    return message.type == MessageType::Sysex || message.type == MessageType::Program ||
           givesMeaningToOthers(message) || setsParameter(message) ||
           isControllerIn(message, 32, 63) || isControllerIn(message, 120, 127);
}

bool isSetUp(const Message& sysex) {
    const auto isOneOf = [&](std::int32_t family, std::initializer_list<std::int32_t> kinds) {
        return std::ranges::any_of(
            kinds, [&](std::int32_t kind) { return opensWith(sysex, {family, anyByte, kind}); });
    };
    // Master controls, tuning, the destinations of controllers, and settings for one key.
    if (opensWith(sysex, {universalRealTime}))
        return isOneOf(universalRealTime, {0x04, 0x08, 0x09, 0x0A});
    // Tuning, but for its two requests; and General MIDI or DLS on and off.
    if (opensWith(sysex, {universal}))
        return isOneOf(universal, {0x08, 0x09, 0x0A}) &&
               !opensWith(sysex, {universal, anyByte, 0x08, 0x00}) &&
               !opensWith(sysex, {universal, anyByte, 0x08, 0x03});
    const std::int32_t command = yamahaCommand(sysex).value_or(0);
    return !opensWith(sysex, {roland, anyByte, anyByte, 0x11}) && command != 2 && command != 3;
}

std::size_t addressLength(const Message& sysex) {
    std::size_t length = sysex.arguments.size();
    if (opensWith(sysex, {roland, anyByte, 0x42, 0x12}))
        length = 7;
    else if (yamahaCommand(sysex) == 1 && opensWith(sysex, {yamaha, anyByte, 0x4C}))
        length = 6;
    else if (opensWith(sysex, {universalRealTime, anyByte, 0x04}) && length == 6)
        length = 4;
    return std::min(length, sysex.arguments.size());
}

bool isGesture(const Message& message) {
    return message.type == MessageType::Bend || message.type == MessageType::Pressure ||
           message.type == MessageType::KeyPressure || isController(message, 1) ||
           isController(message, 33) || isController(message, 4) || isController(message, 11) ||
           isControllerIn(message, 64, 69);
}

std::optional<Message> powerOnValue(const Message& message) {
    if (!message.isMidi() || message.isNote())
        return std::nullopt;
    Message atPowerOn = message;
    if (message.type == MessageType::Sysex) {
        const auto bytes = powerOnBytesOf(message);
        if (!bytes)
            return std::nullopt;
        atPowerOn.arguments[4] = bytes->first;
        atPowerOn.arguments[5] = bytes->second;
        return atPowerOn;
    }
    if (isController(message, cc::mono))
        atPowerOn.arguments[1] = cc::poly;
    const std::optional<std::int32_t> value =
        message.type == MessageType::Controller ? powerOnValueOf(atPowerOn.field(1)) : 0;
    if (!value)
        return std::nullopt;
    atPowerOn.arguments.back() = *value;
    return atPowerOn;
}

} // namespace fermata
