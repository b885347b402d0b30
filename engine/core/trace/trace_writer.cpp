#include "engine/core/trace/trace_writer.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::int32_t sustainPedal = 64;

/// Drum parts often send no note-offs at all. This keeps a loop of one from growing the ledger.
constexpr std::size_t mostStrikesOwed = 16;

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
    if (account(id, message))
        write(id, std::move(message));
}

bool TraceWriter::account(const std::string& id, const Message& message) {
    const bool isKey = message.isNote();
    if (!isKey && (message.type != MessageType::Controller || message.field(1) != sustainPedal))
        return true;

    std::vector<Strike>& strikes =
        ledger_[{isKey, message.port.empty() ? firstMidiOutput_ : message.port, message.field(0),
                 message.field(1)}];
    if (!isKey)
        strikes.clear();
    if (message.type != MessageType::NoteOff && message.field(2) > 0) {
        if (strikes.size() == mostStrikesOwed)
            strikes.erase(strikes.begin());
        strikes.push_back({id, message});
        return true;
    }
    if (strikes.empty())
        return true;
    const auto own = std::ranges::find(strikes, id, &Strike::id);
    const auto paid = own == strikes.end() ? strikes.begin() : own;
    const bool wasSounding = !paid->isSilenced;
    strikes.erase(paid);
    return wasSounding;
}

void TraceWriter::silence() {
    for (auto& [key, strikes] : ledger_)
        for (Strike& strike : strikes) {
            if (strike.isSilenced)
                continue;
            strike.isSilenced = true;
            Message up = strike.message;
            up.arguments[2] = 0;
            if (up.type == MessageType::NoteOn)
                up.type = MessageType::NoteOff;
            write(strike.id, std::move(up));
        }
}

void TraceWriter::restore(const std::function<bool(const std::string&)>& isPlaying) {
    for (auto& [key, strikes] : ledger_) {
        std::erase_if(strikes, [&](const Strike& strike) {
            return strike.message.type == MessageType::NoteOn && !isPlaying(strike.id);
        });
        for (Strike& strike : strikes) {
            strike.isSilenced = false;
            write(strike.id, strike.message);
        }
    }
}

} // namespace fermata
