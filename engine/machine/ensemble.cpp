#include "engine/machine/ensemble.h"

namespace fermata {
namespace {

/// Such as ` pitch=67`, for each parameter that differs from the written one.
std::string changesInWords(const Parameters& written, const Parameters& chosen) {
    std::string words;
    for (const auto& [name, value] : chosen)
        if (value != written.at(name))
            words += " " + name + "=" + std::to_string(std::get<std::int32_t>(value));
    return words;
}

} // namespace

void Ensemble::perform(const Action& action) {
    if (isEnd(action.point))
        end(objectOf(action.point));
    else
        start(action);
}

void Ensemble::start(const Action& action) {
    const ObjectIndex index = objectOf(action.point);
    const Object& object = situation_.page()[index];
    ObjectState& state = situation_.objects[index];
    state.pass.start = situation_.now;
    state.hasStarted = true;
    state.content = object.content;
    state.pass.isMuted = action.verdict == Action::Verdict::Mute ||
                         situation_.objects[object.parent].pass.isMuted ||
                         (state.pass.hasTimedOut && object.content->skipsLate);
    situation_.playing.insert(index);
    if (object.kind == Kind::Constraint)
        situation_.store.insert(index);

    if (action.verdict == Action::Verdict::Modify) {
        state.content->edit().parameters = action.parameters;
        outlet_.say(Word::Modified, object.id,
                    situation_.page()[*action.cause].id +
                        changesInWords(object.content->parameters, action.parameters),
                    *action.clash);
    } else if (action.clash) {
        outlet_.say(Word::Muted, object.id, action.clash->constraint, *action.clash);
    } else if (action.cause) {
        outlet_.say(Word::Muted, object.id, situation_.page()[*action.cause].id);
    }

    outlet_.say(Word::Start, object.id);
    for (Message& message : messagesAt(action.point))
        outlet_.send(object.id, std::move(message));
    if (!state.pass.isMuted && !object.loop)
        rack_.start(object, situation_.now);
}

void Ensemble::end(ObjectIndex index) {
    const Object& object = situation_.page()[index];
    ObjectState& state = situation_.objects[index];
    state.pass.end = situation_.now;
    state.hasEnded = true;
    situation_.playing.erase(index);
    situation_.store.erase(index);
    if (state.pass.isUnheard)
        return;

    if (index == rootIndex)
        outlet_.silence();
    outlet_.say(Word::End, object.id);
    rack_.cut(object.id);
    for (Message& message : messagesAt(endOf(index)))
        outlet_.send(object.id, std::move(message));
}

void Ensemble::endAll() {
    std::vector<Point> ends;
    ends.reserve(situation_.playing.size());
    for (const ObjectIndex index : situation_.playing)
        ends.push_back(endOf(index));
    for (const Action& action : inSendingOrder(situation_, std::move(ends)))
        perform(action);
}

void Ensemble::followEdits() {
    for (const ObjectIndex index : situation_.playing) {
        const Object& object = situation_.page()[index];
        ObjectState& state = situation_.objects[index];
        if (*state.content == object.content)
            continue;

        // It keeps the parameters that it started with, so that its end undoes what its start did.
        const Shared<Content> before = std::exchange(*state.content, object.content);
        Parameters& parameters = state.content->edit().parameters;
        for (const auto& [name, value] : before->parameters)
            parameters[name] = value;

        const auto started = object.loop ? state.passStart : state.pass.start;
        if (started && !state.pass.isMuted && before->processes != object.content->processes)
            rack_.replace(object, *started, situation_.now);
    }
}

std::vector<Message> Ensemble::messagesAt(Point point) const {
    const ObjectState& state = situation_.objects[objectOf(point)];
    std::vector<Message> messages;
    if (state.pass.isMuted)
        return messages;
    const Content& content = **state.content;
    // Only an edit made while it sounds can leave a message at odds with the parameters.
    for (const Message& written : isEnd(point) ? content.onEnd : content.onStart)
        if (auto message = substitute(written, content.parameters))
            messages.push_back(std::move(*message));
    return messages;
}

} // namespace fermata
