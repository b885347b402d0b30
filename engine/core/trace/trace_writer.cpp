#include "engine/core/trace/trace_writer.h"

namespace fermata {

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
    if (message.isMidi() && !message.isNote())
        settings_.follow(id, message);
    sink_->record({time_, position_, Word::Send, id, std::move(message), {}});
}

SendAs TraceWriter::writing() {
    return [this](const std::string& id, Message message) { write(id, std::move(message)); };
}

void TraceWriter::send(const std::string& id, Message message) {
    if (listener_ != nullptr)
        listener_->record({time_, position_, Word::Send, id, std::move(message), {}});
    else if (!message.isMidi() || keys_.follow(id, message))
        write(id, std::move(message));
}

void TraceWriter::putBack(const ChangedSettings::Filter& isWanted) {
    settings_.putBack(isWanted, [this](const std::string& id, Message message) {
        keys_.follow(id, message);
        write(id, std::move(message));
    });
}

} // namespace fermata
