#include "engine/core/instants/object_player.h"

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

void ObjectPlayer::perform(const Action& action) {
    if (isEnd(action.point))
        end(objectOf(action.point));
    else
        start(action);
}

void ObjectPlayer::start(const Action& action) {
    const ObjectIndex index = objectOf(action.point);
    const Object& object = state_.page()[index];
    ObjectState& progress = state_.objects[index];
    progress.pass.start = state_.now;
    progress.hasStarted = true;
    progress.content = object.content;
    progress.pass.isMuted = action.verdict == Action::Verdict::Mute ||
                            state_.objects[object.parent].pass.isMuted ||
                            (progress.pass.hasTimedOut && object.content->skipsLate);
    if (action.verdict == Action::Verdict::Modify)
        progress.content->edit().parameters = action.parameters;
    state_.noteStart(index);

    if (action.verdict == Action::Verdict::Modify) {
        writer_.say(Word::Modified, object.id,
                    state_.page()[*action.cause].id +
                        changesInWords(object.content->parameters, action.parameters),
                    *action.clash);
    } else if (action.clash) {
        writer_.say(Word::Muted, object.id, action.clash->constraint, *action.clash);
    } else if (action.cause) {
        writer_.say(Word::Muted, object.id, state_.page()[*action.cause].id);
    }

    writer_.say(Word::Start, object.id);
    for (Message& message : messagesAt(action.point))
        writer_.send(object.id, std::move(message));
    if (!progress.pass.isMuted && !object.loop)
        processes_.start(index);
}

void ObjectPlayer::end(ObjectIndex index) {
    const Object& object = state_.page()[index];
    ObjectState& progress = state_.objects[index];
    progress.pass.end = state_.now;
    progress.hasEnded = true;
    state_.noteEnd(index);
    if (progress.pass.isUnheard)
        return;

    if (index == rootIndex)
        writer_.silence();
    writer_.say(Word::End, object.id);
    processes_.cut(object.id);
    for (Message& message : messagesAt(endOf(index)))
        writer_.send(object.id, std::move(message));
}

void ObjectPlayer::endAll(const std::function<void()>& beforeLast) {
    std::vector<Point> ends;
    ends.reserve(state_.playing.size());
    for (const ObjectIndex index : state_.playing)
        if (index != rootIndex)
            ends.push_back(endOf(index));
    for (const Action& action : inSendingOrder(state_, std::move(ends)))
        perform(action);
    beforeLast();
    if (state_.objects[rootIndex].isPlaying())
        end(rootIndex);
}

void ObjectPlayer::followEdits() {
    bool hasReplacedAny = false;
    for (const ObjectIndex index : state_.playing) {
        const Object& object = state_.page()[index];
        ObjectState& progress = state_.objects[index];
        if (*progress.content == object.content)
            continue;

        hasReplacedAny = true;
        // It keeps the parameters that it started with, so that its end undoes what its start did.
        const Shared<Content> before = std::exchange(*progress.content, object.content);
        Parameters& parameters = progress.content->edit().parameters;
        for (const auto& [name, value] : before->parameters)
            parameters[name] = value;

        const auto started = object.loop ? progress.passStart : progress.pass.start;
        if (started && !progress.pass.isMuted && before->processes != object.content->processes)
            processes_.replace(index, *started);
    }
    if (hasReplacedAny)
        state_.recountVoices();
}

std::vector<Message> ObjectPlayer::messagesAt(Point point) const {
    const ObjectState& progress = state_.objects[objectOf(point)];
    std::vector<Message> messages;
    if (progress.pass.isMuted)
        return messages;
    const Content& content = **progress.content;
    // Only an edit made while it sounds can leave a message at odds with the parameters.
    for (const Message& written : isEnd(point) ? content.onEnd : content.onStart)
        if (auto message = substitute(written, content.parameters))
            messages.push_back(std::move(*message));
    return messages;
}

} // namespace fermata
