#include "ui/session/progress.h"

namespace fermata::ui {
namespace {

Activity lookUp(const std::unordered_map<std::string, Activity>& table, const std::string& id) {
    const auto found = table.find(id);
    return found == table.end() ? Activity{} : found->second;
}

} // namespace

void Progress::record(TraceLine line) {
    const auto begin = [&]() -> Activity& {
        Activity& activity = objects_[line.id];
        if (activity.stage == Past::Stage::Ended)
            activity = {};
        return activity;
    };
    switch (line.word) {
    case Word::Start: start(line); break;
    case Word::End: end(line); break;
    case Word::Undone:
        undoneAt_ = line.time;
        objects_[line.id] = {};
        break;
    case Word::Trigger: undoneAt_.reset(); break;
    case Word::Jumped: *this = {}; break;
    case Word::Armed: begin(); break;
    case Word::Timeout: begin().timedOut = true; break;
    case Word::Held: begin().held = true; break;
    case Word::Muted: begin().muted = true; break;
    case Word::Modified: begin().modified = true; break;
    case Word::Change: reactions_[line.id].stage = Past::Stage::Ended; break;
    case Word::Refused: reactions_[line.id].refused = true; break;
    default: break;
    }
}

void Progress::start(const TraceLine& line) {
    Activity& activity = objects_[line.id];
    const auto began = line.time == undoneAt_ ? activity.start : std::nullopt;
    if (activity.stage == Past::Stage::Ended)
        activity = {.muted = began && activity.muted, .modified = began && activity.modified};
    activity.stage = Past::Stage::Started;
    activity.held = false;
    activity.start = began.value_or(line.position);
    playing_.push_back(line.id);
}

void Progress::end(const TraceLine& line) {
    Activity& activity = objects_[line.id];
    activity.stage = Past::Stage::Ended;
    activity.end = line.position;
    if (line.time == undoneAt_)
        activity = {};
    std::erase(playing_, line.id);
}

void Progress::forget(const std::vector<std::string>& ids) {
    for (const std::string& id : ids)
        if (const auto found = objects_.find(id);
            found != objects_.end() && found->second.stage != Past::Stage::Started)
            found->second = {};
}

void Progress::follow(const Status& status) {
    for (const std::string& id : marked_)
        objects_[id].armed = objects_[id].lit = objects_[id].given = false;
    marked_.clear();
    for (const CueStatus& cue : status.cues) {
        if (!cue.armed && !cue.given)
            continue;
        objects_[cue.id].armed = cue.armed;
        objects_[cue.id].given = cue.given;
        objects_[cue.id].lit = cue.lit;
        marked_.push_back(cue.id);
    }
}

Activity Progress::ofObject(const std::string& id) const {
    return lookUp(objects_, id);
}

Activity Progress::ofReaction(const std::string& id) const {
    return lookUp(reactions_, id);
}

} // namespace fermata::ui
