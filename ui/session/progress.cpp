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
    case Word::Start:
        begin().stage = Past::Stage::Started;
        begin().held = false;
        begin().start = line.position;
        playing_.push_back(line.id);
        break;
    case Word::End:
        objects_[line.id].stage = Past::Stage::Ended;
        objects_[line.id].end = line.position;
        std::erase(playing_, line.id);
        break;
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

void Progress::follow(const Status& status) {
    for (const std::string& id : armed_)
        objects_[id].armed = objects_[id].lit = false;
    armed_.clear();
    for (const CueStatus& cue : status.cues) {
        if (!cue.armed)
            continue;
        objects_[cue.id].armed = true;
        objects_[cue.id].lit = cue.lit;
        armed_.push_back(cue.id);
    }
}

Activity Progress::ofObject(const std::string& id) const {
    return lookUp(objects_, id);
}

Activity Progress::ofReaction(const std::string& id) const {
    return lookUp(reactions_, id);
}

} // namespace fermata::ui
