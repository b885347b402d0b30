#include "engine/core/undo/former_values.h"

#include "model/messages/midi_meaning.h"

#include <algorithm>
#include <tuple>

namespace fermata {

std::vector<Message> FormerValues::curveValuesOf(ObjectIndex index) const {
    const ObjectState& progress = state_.objects[index];
    std::vector<Message> values;
    if (progress.pass.isMuted)
        return values;
    Time elapsed =
        (progress.pass.end.value_or(state_.now) - progress.passStart.value_or(*progress.pass.start))
            .atWrittenSpeed();
    if (const auto& pass = state_.page()[index].loop;
        pass && elapsed > *pass && !progress.passStart)
        elapsed = (elapsed - Time{1}) % *pass + Time{1};
    for (const Process& process : (*progress.content)->processes)
        if (const auto* curve = std::get_if<CurveProcess>(&process);
            curve != nullptr && !curve->points.empty() && curve->points.front().offset <= elapsed)
            values.push_back(curve->messageFor(curve->valueAt(elapsed)));
    return values;
}

void FormerValues::touch(Point point) {
    const Object& object = state_.page()[objectOf(point)];
    for (Message& message : player_.messagesAt(point)) {
        if (message.isNote())
            releases_[tracker_.settingOf(message)] += releasesKey(message) ? 1 : -1;
        touched_.add(object.id, &*object.content, std::move(message));
    }
    if (!isEnd(point))
        for (Message& message : curveValuesOf(objectOf(point)))
            touched_.add(object.id, &*object.content, std::move(message));
}

void FormerValues::touchOpening(ObjectIndex box) {
    const Object& object = state_.page()[box];
    for (Message& message : player_.messagesAt(startOf(box)))
        if (message.type != MessageType::Sysex)
            touched_.add(object.id, &*object.content, std::move(message));
}

void FormerValues::replay(ValueLog& values, HeldKeys& keys) const {
    // Within one instant: curves, then ends, then starts.
    enum class Part { Curves, End, Start };
    std::vector<std::tuple<ScoreTime, Part, ObjectIndex>> played;
    for (ObjectIndex index = 0; index < state_.objects.size(); ++index) {
        const ObjectState::Pass& pass = state_.objects[index].pass;
        const Content& content = *state_.page()[index].content;
        if (pass.start && !content.onStart.empty())
            played.emplace_back(*pass.start, Part::Start, index);
        if (pass.start && !content.processes.empty())
            played.emplace_back(pass.end.value_or(state_.now), Part::Curves, index);
        if (pass.end && !content.onEnd.empty())
            played.emplace_back(*pass.end, Part::End, index);
    }
    std::ranges::sort(played);

    for (const auto& [time, part, index] : played) {
        const Object& object = state_.page()[index];
        for (Message& message :
             part == Part::Curves
                 ? curveValuesOf(index)
                 : player_.messagesAt(part == Part::End ? endOf(index) : startOf(index))) {
            if (message.isMidi())
                keys.follow(object.id, message);
            values.add(object.id, &*object.content, std::move(message));
        }
    }
}

void FormerValues::send() {
    if (touched_.count() == 0)
        return;
    ValueLog values{writer_.firstMidiOutput()};
    HeldKeys keys{writer_.firstMidiOutput()};
    replay(values, keys);
    sendValues(values);
    strikeNotes(keys);
}

void FormerValues::strikeNotes(const HeldKeys& played) {
    for (const HeldKeys::Press& press : played.keys())
        if (!press.sharesARelease && releases_[tracker_.settingOf(press.message)]-- > 0)
            writer_.send(press.id, press.message);
}

void FormerValues::sendValues(const ValueLog& played) {
    // A reset has wiped every setting of its port.
    std::set<std::string> wiped;
    for (const ValueLog::Value* value : touched_.values())
        if (resetsInstrument(value->message))
            wiped.insert(value->setting.port);
    const auto isTouched = [&](const ReceiverSetting& setting) {
        return touched_.find(setting) != nullptr ||
               (wiped.contains(setting.port) && !setting.name.starts_with('/'));
    };

    writer_.putBack([&](const ReceiverSetting& setting, const Message& change) {
        return isTouched(setting) && (givesMeaningToOthers(change) || !played.find(setting));
    });
    for (const ValueLog::Value* value : played.values(isTouched))
        writer_.send(value->id, value->message);
}

} // namespace fermata
