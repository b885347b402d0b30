#include "engine/core/receivers/held_keys.h"

#include "model/messages/midi_meaning.h"

#include <algorithm>

namespace fermata {
namespace {

/// Drum parts often send no note-offs at all. Without a limit, a loop of one would fill the memory.
constexpr std::size_t mostPressesOfAKey = 16;
constexpr std::int32_t pedalDownFrom = 64;

Message releaseOf(Message press) {
    press.arguments[2] = 0;
    if (press.type == MessageType::NoteOn)
        press.type = MessageType::NoteOff;
    return press;
}

} // namespace

HeldKeys::Key HeldKeys::keyOf(const Message& message) const {
    return {message.type != MessageType::Controller,
            message.port.empty() ? firstMidiOutput_ : message.port, message.field(0),
            message.field(1)};
}

bool HeldKeys::follow(const std::string& id, const Message& message) {
    if (message.isNote() || holdsNotes(message))
        return followPress(id, message);
    if (message.type == MessageType::KeyPressure) {
        for (Press& press : down_[keyOf(message)])
            press.pressure = message.field(2);
    } else if (resetsInstrument(message) || endsNotesOfChannel(message) ||
               isController(message, cc::resetControllers)) {
        followReset(message);
    }
    return true;
}

bool HeldKeys::followPress(const std::string& id, const Message& message) {
    std::vector<Press>& presses = down_[keyOf(message)];
    // A sostenuto pedal that is down already catches nothing more.
    const Press* pedal = isController(message, cc::sostenuto) ? sostenutoOver(message) : nullptr;
    const std::uint64_t order = pedal != nullptr ? pedal->order : count_++;
    if (!message.isNote())
        presses.clear();
    if (message.type != MessageType::NoteOff && message.field(2) > 0) {
        if (presses.size() == mostPressesOfAKey)
            presses.erase(presses.begin());
        presses.push_back({.id = id, .message = message, .order = order, .isSilenced = isSilent_});
        return !isSilent_;
    }
    if (presses.empty())
        return true;
    const auto own = std::ranges::find(presses, id, &Press::id);
    const auto released = own == presses.end() ? presses.begin() : own;
    const bool wasSounding = !released->isSilenced;
    presses.erase(released);
    for (Press& other : presses)
        other.sharesARelease = true;
    return wasSounding;
}

void HeldKeys::followReset(const Message& message) {
    const bool isWhole = message.type == MessageType::Sysex;
    const bool endsKeys = isWhole || endsNotesOfChannel(message);
    const std::string& port = message.port.empty() ? firstMidiOutput_ : message.port;
    for (auto& [key, presses] : down_) {
        const auto& [isKey, itsPort, channel, number] = key;
        if (itsPort != port || (!isWhole && channel != message.field(0)))
            continue;
        for (Press& press : presses) {
            press.isEnded = press.isEnded || isWhole || isKey == endsKeys;
            press.pressure = 0;
        }
    }
}

void HeldKeys::silence(const SendAs& send) {
    isSilent_ = true;
    for (auto& [key, presses] : down_)
        for (Press& press : presses)
            if (!std::exchange(press.isSilenced, true))
                send(press.id, releaseOf(press.message));
}

void HeldKeys::restore(const Filter& soundsOn, const SendAs& send) {
    isSilent_ = false;
    std::vector<Press> again;
    for (auto& [key, presses] : down_) {
        std::erase_if(presses, [&](const Press& press) {
            return press.isEnded || (press.message.isNote() && !soundsOn(press));
        });
        for (Press& press : presses) {
            press.isSilenced = false;
            again.push_back(press);
        }
    }
    replay(std::move(again), send);
}

void HeldKeys::release(const Filter& isUnwanted, const SendAs& send) {
    for (auto& [key, presses] : down_)
        std::erase_if(presses, [&](const Press& press) {
            const bool goes = press.message.isNote() && isUnwanted(press);
            if (goes && !press.isSilenced)
                send(press.id, releaseOf(press.message));
            return goes;
        });
}

std::optional<HeldKeys::Press> HeldKeys::take(const std::string& id, const Message& noteOn) {
    std::vector<Press>& presses = down_[keyOf(noteOn)];
    const auto found = std::ranges::find_if(presses, [&](const Press& press) {
        return press.id == id && press.message == noteOn && !press.isEnded;
    });
    if (found == presses.end())
        return std::nullopt;
    Press press = std::move(*found);
    presses.erase(found);
    return press;
}

std::vector<HeldKeys::Press> HeldKeys::keys() const {
    std::vector<Press> sounding;
    for (const auto& [key, presses] : down_)
        for (const Press& press : presses)
            if (press.message.isNote() && !press.isEnded)
                sounding.push_back(press);
    return sounding;
}

const HeldKeys::Press* HeldKeys::sostenutoOver(const Message& message) const {
    Key pedal = keyOf(message);
    std::get<0>(pedal) = false;
    std::get<3>(pedal) = cc::sostenuto;
    const auto found = down_.find(pedal);
    if (found == down_.end() || found->second.empty())
        return nullptr;
    const Press& press = found->second.front();
    return !press.isEnded && press.message.field(2) >= pedalDownFrom ? &press : nullptr;
}

void HeldKeys::replay(std::vector<Press> presses, const SendAs& send) const {
    std::ranges::stable_partition(presses, [this](const Press& press) {
        const Press* pedal = press.message.isNote() ? sostenutoOver(press.message) : nullptr;
        return pedal != nullptr && press.order < pedal->order;
    });
    for (Press& press : presses) {
        send(press.id, press.message);
        if (press.pressure == 0)
            continue;
        press.message.type = MessageType::KeyPressure;
        press.message.arguments[2] = press.pressure;
        send(press.id, std::move(press.message));
    }
}

} // namespace fermata
