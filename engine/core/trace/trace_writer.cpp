#include "engine/core/trace/trace_writer.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::int32_t sustainPedal = 64;

/// Drum parts often send no note-offs at all. Without a limit, a loop of one would fill the memory.
constexpr std::size_t mostPressesOfAKey = 16;

} // namespace

void TraceWriter::beginInstant(TraceSink& sink, Time time, ScoreTime position) {
    sink_ = &sink;
    time_ = time;
    position_ = position.atWrittenSpeed();
}

void TraceWriter::say(Word word, const std::string& id, std::string detail) {
    sink_->record({time_, position_, word, id, std::nullopt, std::move(detail)});
}

void TraceWriter::say(Word word, const std::string& id, std::string detail, Clash clash) {
    sink_->record({time_, position_, word, id, std::nullopt, std::move(detail),
                   std::make_shared<const Clash>(std::move(clash))});
}

void TraceWriter::ignore(const Message& input, std::string reason) {
    sink_->record({time_, position_, Word::Ignored, "-", input, std::move(reason)});
}

void TraceWriter::write(const std::string& id, Message message) {
    sink_->record({time_, position_, Word::Send, id, std::move(message), {}});
}

void TraceWriter::send(const std::string& id, Message message) {
    if (track(id, message))
        write(id, std::move(message));
}

bool TraceWriter::track(const std::string& id, const Message& message) {
    const bool isKey = message.isNote();
    if (!isKey && (message.type != MessageType::Controller || message.field(1) != sustainPedal))
        return true;

    std::vector<Press>& presses =
        down_[{isKey, message.port.empty() ? firstMidiOutput_ : message.port, message.field(0),
               message.field(1)}];
    if (!isKey)
        presses.clear();
    if (message.type != MessageType::NoteOff && message.field(2) > 0) {
        if (presses.size() == mostPressesOfAKey)
            presses.erase(presses.begin());
        presses.push_back({id, message});
        return true;
    }
    if (presses.empty())
        return true;
    const auto own = std::ranges::find(presses, id, &Press::id);
    const auto released = own == presses.end() ? presses.begin() : own;
    const bool wasSounding = !released->isSilenced;
    presses.erase(released);
    return wasSounding;
}

void TraceWriter::silence() {
    for (auto& [key, presses] : down_)
        for (Press& press : presses) {
            if (press.isSilenced)
                continue;
            press.isSilenced = true;
            Message up = press.message;
            up.arguments[2] = 0;
            if (up.type == MessageType::NoteOn)
                up.type = MessageType::NoteOff;
            write(press.id, std::move(up));
        }
}

void TraceWriter::restore(const std::function<bool(const std::string&)>& isPlaying) {
    for (auto& [key, presses] : down_) {
        std::erase_if(presses, [&](const Press& press) {
            return press.message.type == MessageType::NoteOn && !isPlaying(press.id);
        });
        for (Press& press : presses) {
            press.isSilenced = false;
            write(press.id, press.message);
        }
    }
}

} // namespace fermata
