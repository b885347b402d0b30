#include "engine/core/playback/silent_run.h"

namespace fermata {

const Content* SilentRun::contentOf(const std::string& id) {
    if (indexed_ != state_.compiled->score) {
        indexed_ = state_.compiled->score;
        special_.clear();
        for (const Object& object : indexed_->page.objects)
            if (object.content->recall || !object.content->processes.empty())
                special_[object.id] = &*object.content;
    }
    const auto found = special_.find(id);
    return found == special_.end() ? nullptr : found->second;
}

void SilentRun::remember(const std::string& id, Message message) {
    if (message.isMidi())
        keys.follow(id, message);
    values.add(id, contentOf(id), std::move(message));
}

void SilentRun::record(TraceLine line) {
    if (line.word == Word::Send)
        remember(line.id, std::move(*line.message));
    else if (line.word == Word::Start)
        starts_[line.id] = values.count();
    else if (line.word == Word::End)
        starts_.erase(line.id);
}

} // namespace fermata
