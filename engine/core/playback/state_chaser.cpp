#include "engine/core/playback/state_chaser.h"

#include "engine/core/playback/ordered_sender.h"
#include "engine/core/playback/tied_notes.h"
#include "model/messages/midi_meaning.h"

#include <algorithm>
#include <unordered_set>

namespace fermata {
namespace {

using Value = ValueLog::Value;
using Press = HeldKeys::Press;

/// Whether a box's start ends this note of its own at once, as it might to fire a sample.
bool isEndedAtOnce(const Value& note, const std::vector<Value>& opening) {
    return std::ranges::any_of(opening, [&](const Value& other) {
        return other.order > note.order && releasesKey(other.message) &&
               other.message.field(0) == note.message.field(0) &&
               other.message.field(1) == note.message.field(1);
    });
}

class StateChaser {
public:
    StateChaser(SilentRun& run, PerformanceState& state, Sequencer& sequencer, TraceWriter& writer)
        : run_(run), state_(state), sequencer_(sequencer), writer_(writer) {}

    /// Ends, still in silence, the boxes and notes that are sure to end in the first instant.
    void dropWhatEndsNow();
    void announce();

private:
    void listOpening(ObjectIndex index);
    std::vector<const Value*> valuesToSend() const;
    bool isValue(const Value& one) {
        return ValueLog::isValue(run_.contentOf(one.id), one.message);
    }
    void start(ObjectIndex index, OrderedSender& sender);
    void sendOpeningNote(const Value& note, const std::vector<Value>& opening,
                         OrderedSender& sender);
    void strikeNotes();

    SilentRun& run_;
    PerformanceState& state_;
    Sequencer& sequencer_;
    TraceWriter& writer_;
    /// For each box in progress, the messages of its start.
    std::map<ObjectIndex, std::vector<Value>> openings_;
    /// The places of the MIDI ones among them. Those that are no values must still keep their turn.
    std::set<std::uint64_t> midiOfOpenings_;
    std::vector<const Value*> midiCommands_;
    /// The OSC values that a box's start set last. They go out with that start, and not twice.
    std::set<const Value*> oscOfOpenings_;
    /// The boxes whose starts have struck a key, by its port, channel and number.
    std::map<std::tuple<std::string, std::int32_t, std::int32_t>, std::string> struckBy_;
    /// The notes that are struck last.
    std::vector<Press> strikes_;
};

void StateChaser::dropWhatEndsNow() {
    if (state_.playing.empty())
        return;
    const Round first = sequencer_.sureToFire();
    for (const MomentIndex moment : first.fired)
        if (const Region& region = state_.net().regions[state_.net().transitions[moment].region];
            region.owner != rootIndex && moment == region.last)
            sequencer_.processes().cut(state_.page()[region.owner].id);

    // An event at the very end of a box is sent before that end, which must then keep its turn.
    bool followsAMessage = false;
    for (const Action& action : first.actions) {
        const ObjectIndex index = objectOf(action.point);
        const Content& content = *state_.page()[index].content;
        if (!state_.objects[index].isPlaying()) {
            followsAMessage = followsAMessage || !content.onStart.empty();
            continue;
        }
        if (index == rootIndex || (followsAMessage && !content.onEnd.empty()))
            continue;
        const std::string& id = state_.page()[index].id;
        state_.objects[index].pass.isUnheard = true;
        sequencer_.processes().cut(id);
        for (Message& message : sequencer_.objectPlayer().messagesAt(action.point))
            run_.remember(id, std::move(message));
    }
}

void StateChaser::listOpening(ObjectIndex index) {
    const std::string& id = state_.page()[index].id;
    std::vector<Value>& opening = openings_[index];
    for (Message& message : sequencer_.objectPlayer().messagesAt(startOf(index))) {
        ReceiverSetting setting = message.isMidi()
                                      ? ReceiverSetting{run_.values.portOf(message)}
                                      : ValueLog::oscSettingOf(run_.contentOf(id), message);
        opening.push_back(
            {run_.startOf(id) + opening.size(), id, std::move(message), std::move(setting)});
    }
    for (const Value& one : opening)
        if (one.message.isMidi()) {
            midiOfOpenings_.insert(one.order);
            if (!one.message.isNote() && !isValue(one))
                midiCommands_.push_back(&one);
        } else if (const Value* latest = run_.values.find(one.setting);
                   latest != nullptr && latest->id == id && isValue(one)) {
            if (latest->message == one.message)
                oscOfOpenings_.insert(latest);
            else
                oscOfOpenings_.erase(latest);
        }
}

std::vector<const Value*> StateChaser::valuesToSend() const {
    std::vector<const Value*> values = run_.values.values();
    std::erase_if(values, [this](const Value* value) { return oscOfOpenings_.contains(value); });
    values.insert(values.end(), midiCommands_.begin(), midiCommands_.end());
    return values;
}

void StateChaser::announce() {
    writer_.putBack([this](const ReceiverSetting& setting, const Message& change) {
        return givesMeaningToOthers(change) || setsParameter(change) ||
               run_.values.find(setting) == nullptr;
    });

    std::vector<Point> starts;
    std::unordered_set<std::string_view> open;
    for (const ObjectIndex index : state_.playing)
        if (!state_.objects[index].pass.isUnheard) {
            starts.push_back(startOf(index));
            open.insert(state_.page()[index].id);
            listOpening(index);
        }

    const std::vector<const Value*> values = valuesToSend();
    OrderedSender sender{values, writer_};
    // A box's start may make the very thing that its curve drives, so that curve goes after it.
    for (const Value* value : values)
        if (!midiOfOpenings_.contains(value->order) &&
            !(value->isFromCurve && open.contains(value->id)))
            sender.send(value->order);
    for (const Action& action : inSendingOrder(state_, std::move(starts)))
        start(objectOf(action.point), sender);
    sender.finish();
    strikeNotes();
}

void StateChaser::start(ObjectIndex index, OrderedSender& sender) {
    const std::string& id = state_.page()[index].id;
    if (state_.objects[index].pass.isMuted)
        writer_.say(Word::Muted, id);
    writer_.say(Word::Start, id);
    const std::vector<Value>& opening = openings_[index];
    for (const Value& one : opening)
        if (one.message.isNote() && !isValue(one))
            sendOpeningNote(one, opening, sender);
        else if (one.message.isMidi())
            sender.send(one.order);
        else if (const Value* latest = run_.values.find(one.setting);
                 !isValue(one) || (oscOfOpenings_.contains(latest) && latest->id == id))
            writer_.send(id, one.message);
}

void StateChaser::sendOpeningNote(const Value& note, const std::vector<Value>& opening,
                                  OrderedSender& sender) {
    if (strikesKey(note.message) && !isEndedAtOnce(note, opening)) {
        std::optional<Press> press = run_.keys.take(note.id, note.message);
        if (!press)
            return;
        if (press->pressure > 0 || run_.keys.sostenutoOver(note.message) != nullptr) {
            strikes_.push_back(std::move(*press));
            return;
        }
    }
    // Boxes may start in another order than they did, and one's note-off must not end a later note.
    const auto key = std::tuple{note.setting.port, note.message.field(0), note.message.field(1)};
    if (strikesKey(note.message))
        struckBy_[key] = note.id;
    else if (struckBy_.contains(key) && struckBy_[key] != note.id)
        return;
    sender.makeWayFor(note.message, note.setting.port, note.order);
    writer_.send(note.id, note.message);
}

void StateChaser::strikeNotes() {
    sequencer_.processes().chase([this](const std::string& id, Message message) {
        if (!message.isNote())
            strikes_.push_back({id, std::move(message)});
        else if (std::optional<Press> press = run_.keys.take(id, message))
            strikes_.push_back(std::move(*press));
    });
    TiedNotes tied{state_.page(), writer_.firstMidiOutput()};
    for (Press& press : run_.keys.keys())
        if (const Content* content = run_.contentOf(press.id);
            (content == nullptr || !content->recall) && tied.isTied(press))
            strikes_.push_back(std::move(press));

    // A sostenuto pedal that was recalled with the values has caught nothing yet.
    std::set<const Press*> pedals;
    for (const Press& press : std::vector{strikes_})
        if (const Press* pedal =
                press.message.isNote() ? run_.keys.sostenutoOver(press.message) : nullptr;
            pedal != nullptr && press.order < pedal->order && pedals.insert(pedal).second) {
            writer_.send(pedal->id, powerOnValue(pedal->message).value());
            strikes_.insert(strikes_.begin(), *pedal);
        }
    run_.keys.replay(std::move(strikes_), [this](const std::string& id, Message message) {
        writer_.send(id, std::move(message));
    });
}

} // namespace

void chaseState(SilentRun& run, PerformanceState& state, Sequencer& sequencer,
                TraceWriter& writer) {
    StateChaser chaser{run, state, sequencer, writer};
    chaser.dropWhatEndsNow();
    writer.divertSends(nullptr);
    chaser.announce();
}

} // namespace fermata
