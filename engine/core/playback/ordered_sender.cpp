#include "engine/core/playback/ordered_sender.h"

#include "model/messages/midi_meaning.h"

#include <algorithm>

namespace fermata {
namespace {

/// Of two MIDI messages to one port.
bool mayChangePlaces(const Message& a, const Message& b) {
    if (a.type == MessageType::Sysex || b.type == MessageType::Sysex)
        return false;
    const bool areOneSetting =
        a.type == b.type && (a.arguments.size() == 2 || a.field(1) == b.field(1));
    return a.field(0) != b.field(0) || (!dependsOnOrder(a) && !dependsOnOrder(b) && !areOneSetting);
}

} // namespace

OrderedSender::OrderedSender(const std::vector<const Value*>& values, TraceWriter& writer)
    : writer_(writer) {
    for (const Value* value : values)
        if (unsent_.emplace(value->order, value).second && value->message.isMidi())
            unsentMidi_[value->setting.port].emplace(value->order, value);
}

void OrderedSender::send(std::uint64_t order) {
    const auto entry = unsent_.extract(order);
    if (!entry)
        return;
    const Value& value = *entry.mapped();
    if (value.message.isMidi()) {
        makeWayFor(value.message, value.setting.port, order);
        unsentMidi_[value.setting.port].erase(order);
    }
    writer_.send(value.id, value.message);
}

void OrderedSender::makeWayFor(const Message& message, const std::string& port,
                               std::uint64_t order) {
    auto& waiting = unsentMidi_[port];
    const auto last = std::find_if(
        std::make_reverse_iterator(waiting.lower_bound(order)), waiting.rend(),
        [&](const auto& entry) { return !mayChangePlaces(entry.second->message, message); });
    if (last == waiting.rend())
        return;
    for (const std::uint64_t through = last->first;
         !waiting.empty() && waiting.begin()->first <= through;)
        send(waiting.begin()->first);
}

void OrderedSender::finish() {
    while (!unsent_.empty())
        send(unsent_.begin()->first);
}

} // namespace fermata
