#include "engine/core/playback/state_chaser.h"

#include <algorithm>

namespace fermata {
namespace {

bool isValueByDefault(const Message& message) {
    if (message.type != MessageType::Osc)
        return !message.isNote() && message.type != MessageType::Sysex;
    return !message.arguments.empty() &&
           std::ranges::all_of(message.arguments, [](const Argument& argument) {
               return numberIn(argument).has_value();
           });
}

/// Whether it is from a process that keeps moving one value, which it calls its `target`.
bool isFromCurve(const Content& content, const Message& message) {
    if (message.arguments.empty())
        return false;
    Message target = message;
    target.arguments.pop_back();
    return std::ranges::any_of(content.processes, [&](const Process& process) {
        return std::visit(
            [&](const auto& typed) {
                if constexpr (requires { typed.target; })
                    return typed.target == target;
                else
                    return false;
            },
            process);
    });
}

} // namespace

std::optional<std::string> StateChaser::targetOf(const std::string& id,
                                                 const Message& message) const {
    const auto found = special_.find(id);
    const Content* content = found == special_.end() ? nullptr : found->second;
    const bool isCurve = content != nullptr && isFromCurve(*content, message);
    bool isValue = isCurve || isValueByDefault(message);
    if (content != nullptr && content->recall)
        isValue = *content->recall && (!message.isNote() || content->processes.empty());
    if (!isValue)
        return std::nullopt;

    Message target = message;
    if (target.type == MessageType::Osc)
        target.arguments.resize(isCurve ? target.arguments.size() - 1 : 0);
    else if (target.type != MessageType::Sysex)
        target.arguments.back() = 0;
    if (target.isNote())
        target.type = MessageType::NoteOff;
    return formatMessage(target);
}

bool StateChaser::isUnderWay(const Value& value) const {
    const auto found = special_.find(value.id);
    return found != special_.end() && isFromCurve(*found->second, value.message) &&
           std::ranges::any_of(state_.playing, [&](ObjectIndex index) {
               return state_.page()[index].id == value.id && !state_.objects[index].pass.isUnheard;
           });
}

void StateChaser::remember(const std::string& id, Message message) {
    if (indexed_ != state_.compiled->score) {
        indexed_ = state_.compiled->score;
        special_.clear();
        for (const Object& object : indexed_->page.objects)
            if (object.content->recall || !object.content->processes.empty())
                special_[object.id] = &*object.content;
    }
    if (const auto target = targetOf(id, message))
        latest_[*target] = {count_++, id, std::move(message)};
}

void StateChaser::record(TraceLine line) {
    if (line.word == Word::Send)
        remember(line.id, std::move(*line.message));
}

void StateChaser::dropWhatEndsNow(PerformanceState& state, Sequencer& sequencer) {
    sequencer.processes().release(state.now);
    state.marking.beginTrial();
    const Round first = fireRound(state, {});
    state.marking.endTrial(false);

    for (const Action& action : first.actions) {
        const ObjectIndex index = objectOf(action.point);
        if (index == rootIndex || !state.objects[index].isPlaying())
            continue;
        const std::string& id = state.page()[index].id;
        state.objects[index].pass.isUnheard = true;
        sequencer.processes().cut(id);
        for (Message& message : sequencer.objectPlayer().messagesAt(action.point))
            remember(id, std::move(message));
    }
}

void StateChaser::announce(Sequencer& sequencer, TraceWriter& writer) const {
    std::vector<Point> starts;
    for (const ObjectIndex index : state_.playing)
        if (!state_.objects[index].pass.isUnheard)
            starts.push_back(startOf(index));

    // A value that a box in progress set goes out with that box's start, and not twice.
    std::unordered_map<std::string, Value> loose = latest_;
    for (const Point start : starts) {
        const std::string& id = state_.page()[objectOf(start)].id;
        for (const Message& message : sequencer.objectPlayer().messagesAt(start))
            if (const auto value = loose.find(targetOf(id, message).value_or(""));
                value != loose.end() && value->second.id == id && value->second.message == message)
                loose.erase(value);
    }
    std::map<std::uint64_t, const Value*> inOrder;
    for (const auto& [target, value] : loose)
        inOrder[value.order] = &value;
    for (const auto& [order, value] : inOrder)
        if (!isUnderWay(*value))
            writer.send(value->id, value->message);

    for (const Action& action : inSendingOrder(state_, std::move(starts))) {
        const ObjectIndex index = objectOf(action.point);
        const std::string& id = state_.page()[index].id;
        if (state_.objects[index].pass.isMuted)
            writer.say(Word::Muted, id);
        writer.say(Word::Start, id);
        for (Message& message : sequencer.objectPlayer().messagesAt(action.point))
            if (!loose.contains(targetOf(id, message).value_or("")))
                writer.send(id, std::move(message));
    }
    // A box's start may make the very thing that its curve drives.
    for (const auto& [order, value] : inOrder)
        if (isUnderWay(*value))
            writer.send(value->id, value->message);
    sequencer.processes().chase();
}

} // namespace fermata
