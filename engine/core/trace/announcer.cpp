#include "engine/core/trace/announcer.h"

namespace fermata {

void Announcer::record(TraceLine line) {
    if (output_ &&
        (line.word == Word::Armed || line.word == Word::Trigger || line.word == Word::Timeout))
        news_.push_back(line);
    trace_->record(std::move(line));
}

void Announcer::flush(const Page& page) {
    for (TraceLine& line : news_) {
        const auto event = finder_.find(page, line.id);
        line.message = {.address = line.word == Word::Armed ? "/fermata/armed" : "/fermata/fired",
                        .arguments = {line.id, event ? page[*event].label() : line.id},
                        .port = *output_};
        if (line.word != Word::Armed)
            line.message->arguments.emplace_back(std::string{wordName(line.word)});
        line.word = Word::Send;
        trace_->record(std::move(line));
    }
    news_.clear();
}

} // namespace fermata
