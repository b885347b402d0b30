#include "engine/cues/switchboard.h"

#include "engine/control.h"

namespace fermata {

void Switchboard::rewire() {
    lineFor({control::go()});
    for (Line& line : lines_)
        line.listeners.clear();
    lineOf_.assign(situation_.page().objects.size(), nullptr);

    const Net& net = situation_.net();
    for (MomentIndex moment = 0; moment < net.transitions.size(); ++moment) {
        if (!net.transitions[moment].isCue || situation_.marking.hasFired(moment))
            continue;
        ObjectIndex loop = net.regions[net.transitions[moment].region].owner;
        while (loop != rootIndex && !situation_.objects[loop].pass.end)
            loop = situation_.page().loopAround(loop);
        if (loop == rootIndex)
            connect(moment);
    }
}

Switchboard::Line& Switchboard::lineFor(const Trigger& trigger) {
    Line*& line = byTrigger_[formatTrigger(trigger)];
    if (line == nullptr) {
        line = &lines_.emplace_back(Line{.trigger = trigger});
        byAddress_[{trigger.pattern.type, trigger.pattern.address}].push_back(line);
        if (trigger.pattern.type == MessageType::NoteOff)
            byAddress_[{MessageType::NoteOn, {}}].push_back(line);
    }
    return *line;
}

Switchboard::Turn Switchboard::turnOf(MomentIndex cue) const {
    ObjectIndex first = rootIndex;
    for (auto point = situation_.net().points[cue].begin(); first == rootIndex; ++point)
        first = objectOf(*point);
    return {situation_.net().transitions[cue].date, first, cue};
}

std::vector<Switchboard::Line*> Switchboard::linesOf(MomentIndex cue) {
    std::vector<Line*> lines{&lines_.front()};
    for (const ObjectIndex event : situation_.piece->eventsAt(cue)) {
        if (lineOf_[event] == nullptr)
            lineOf_[event] = &lineFor(*situation_.page()[event].content->trigger);
        lines.push_back(lineOf_[event]);
    }
    return lines;
}

void Switchboard::connect(MomentIndex cue) {
    for (Line* line : linesOf(cue))
        line->listeners.insert(turnOf(cue));
}

void Switchboard::disconnect(MomentIndex cue) {
    for (Line* line : linesOf(cue))
        line->listeners.erase(turnOf(cue));
}

std::span<Switchboard::Line* const> Switchboard::candidates(const Message& message) const {
    const auto found = byAddress_.find({message.type, message.address});
    return found == byAddress_.end() ? std::span<Line* const>{} : found->second;
}

std::vector<Switchboard::Line*> Switchboard::linesFiredBy(const Input& input) {
    std::vector<Line*> fired;
    for (Line* line : candidates(input.message))
        if (input.fires(line->trigger))
            fired.push_back(line);
    return fired;
}

std::optional<MomentIndex> Switchboard::addressee(const Input& input) const {
    std::optional<std::tuple<Millis, bool, ObjectIndex, MomentIndex>> best;
    for (const Line* line : candidates(input.message)) {
        if (line->listeners.empty() || !input.fires(line->trigger))
            continue;
        const Millis earliest = std::get<Millis>(*line->listeners.begin());
        for (const auto& [date, first, cue] : line->listeners) {
            if (date > earliest)
                break;
            const bool isArmed = situation_.marking.phase(cue) == Marking::Phase::Armed;
            if (const std::tuple rank{date, !isArmed, first, cue}; !best || rank < *best)
                best = rank;
            if (isArmed)
                break;
        }
    }
    return best ? std::optional{std::get<3>(*best)} : std::nullopt;
}

} // namespace fermata
