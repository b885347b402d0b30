#include "engine/core/cues/trigger_index.h"

#include "engine/core/inputs/control.h"

#include <utility>

namespace fermata {

void TriggerIndex::followChange() {
    lineFor({control::go()});
    for (Line& line : lines_)
        line.listeners.clear();
    lineOf_.assign(state_.page().objects.size(), nullptr);

    const Net& net = state_.net();
    for (MomentIndex moment = 0; moment < net.transitions.size(); ++moment) {
        if (!net.transitions[moment].isCue || state_.marking.hasFired(moment))
            continue;
        ObjectIndex loop = net.regions[net.transitions[moment].region].owner;
        while (loop != rootIndex && !state_.objects[loop].pass.end)
            loop = state_.page().loopAround(loop);
        if (loop == rootIndex)
            connect(moment);
    }
}

TriggerIndex::Line& TriggerIndex::lineFor(const Trigger& trigger) {
    Line*& line = byTrigger_[formatTrigger(trigger)];
    if (line == nullptr) {
        line = &lines_.emplace_back(Line{.trigger = trigger});
        byOpening_[openingOf(trigger.pattern)].push_back(line);
        if (trigger.pattern.type == MessageType::NoteOff)
            byOpening_[{MessageType::NoteOn, {}, {}}].push_back(line);
    }
    return *line;
}

TriggerIndex::Turn TriggerIndex::turnOf(MomentIndex cue) const {
    ObjectIndex first = rootIndex;
    for (auto point = state_.net().points[cue].begin(); first == rootIndex; ++point)
        first = objectOf(*point);
    return {state_.net().transitions[cue].date, first, cue};
}

std::vector<TriggerIndex::Line*> TriggerIndex::linesOf(MomentIndex cue) {
    std::vector<Line*> lines{&lines_.front()};
    for (const ObjectIndex event : state_.compiled->eventsAt(cue)) {
        if (lineOf_[event] == nullptr)
            lineOf_[event] = &lineFor(*state_.page()[event].content->trigger);
        lines.push_back(lineOf_[event]);
    }
    return lines;
}

void TriggerIndex::connect(MomentIndex cue) {
    for (Line* line : linesOf(cue))
        line->listeners.insert(turnOf(cue));
}

void TriggerIndex::disconnect(MomentIndex cue) {
    for (Line* line : linesOf(cue))
        line->listeners.erase(turnOf(cue));
}

TriggerIndex::Opening TriggerIndex::openingOf(const Message& message) {
    if (message.type == MessageType::Osc && !message.arguments.empty()) {
        if (const auto number = numberIn(message.arguments.front()))
            return {message.type, message.address, *number};
        if (const auto* text = std::get_if<std::string>(&message.arguments.front()))
            return {message.type, message.address, *text};
    }
    return {message.type, message.address, {}};
}

std::vector<TriggerIndex::Line*> TriggerIndex::candidates(const Message& message) const {
    std::vector<Line*> lines;
    const auto add = [&](const Opening& opening) {
        if (const auto found = byOpening_.find(opening); found != byOpening_.end())
            lines.insert(lines.end(), found->second.begin(), found->second.end());
    };
    Opening opening = openingOf(message);
    add(opening);
    if (std::exchange(std::get<2>(opening), {}).index() != 0)
        add(opening);
    return lines;
}

std::vector<TriggerIndex::Line*> TriggerIndex::linesFiredBy(const Input& input) {
    std::vector<Line*> fired;
    for (Line* line : candidates(input.message))
        if (input.fires(line->trigger))
            fired.push_back(line);
    return fired;
}

std::optional<MomentIndex> TriggerIndex::addressee(const Input& input) const {
    std::optional<std::tuple<Millis, bool, ObjectIndex, MomentIndex>> best;
    for (const Line* line : candidates(input.message)) {
        if (line->listeners.empty() || !input.fires(line->trigger))
            continue;
        const Millis earliest = std::get<Millis>(*line->listeners.begin());
        for (const auto& [date, first, cue] : line->listeners) {
            if (date > earliest)
                break;
            const bool isArmed = state_.marking.phase(cue) == Marking::Phase::Armed;
            if (const std::tuple rank{date, !isArmed, first, cue}; !best || rank < *best)
                best = rank;
            if (isArmed)
                break;
        }
    }
    return best ? std::optional{std::get<3>(*best)} : std::nullopt;
}

} // namespace fermata
