#include "engine/cues/switchboard.h"

#include "engine/control.h"

#include <utility>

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
        byOpening_[openingOf(trigger.pattern)].push_back(line);
        if (trigger.pattern.type == MessageType::NoteOff)
            byOpening_[{MessageType::NoteOn, {}, {}}].push_back(line);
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

Switchboard::Opening Switchboard::openingOf(const Message& message) {
    if (message.type == MessageType::Osc && !message.arguments.empty()) {
        if (const auto number = numberIn(message.arguments.front()))
            return {message.type, message.address, *number};
        if (const auto* text = std::get_if<std::string>(&message.arguments.front()))
            return {message.type, message.address, *text};
    }
    return {message.type, message.address, {}};
}

std::vector<Switchboard::Line*> Switchboard::candidates(const Message& message) const {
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
