#include "engine/core/undo/undo_go.h"

#include "engine/core/undo/former_values.h"
#include "engine/core/undo/times_without_cue.h"

#include <algorithm>

namespace fermata {
namespace {

/// Brings a performance from the times that it has played to those that it would have.
class Rewinder {
public:
    Rewinder(InstantStepper& stepper, std::vector<PlayedTimes> times);

    void takeBack(MomentIndex cue);

private:
    void endWhatStarted();
    void muteWhatNoLongerFits();
    void rewindState(MomentIndex cue);
    void findLastMoment();
    void restart(ObjectIndex index);

    PerformanceState& state_;
    TraceWriter& writer_;
    Sequencer& sequencer_;
    const std::vector<PlayedTimes> times_;
    FormerValues values_;
    /// The objects that would not have started, and the starts of those that would not have ended.
    std::vector<ObjectIndex> unstarted_;
    std::vector<Action> reopened_;
};

Rewinder::Rewinder(InstantStepper& stepper, std::vector<PlayedTimes> times)
    : state_(stepper.state), writer_(stepper.writer), sequencer_(stepper.sequencer),
      times_(std::move(times)), values_(state_, sequencer_.objectPlayer(), writer_) {
    const auto isReopened = [this](ObjectIndex index) {
        return !state_.objects[index].isPlaying() && times_[index].start != PlayedTimes::none &&
               times_[index].end == PlayedTimes::none;
    };
    const Page& page = state_.page();
    std::vector<Point> starts;
    for (ObjectIndex index = 0; index < times_.size(); ++index) {
        ObjectState& progress = state_.objects[index];
        bool isInReopenedLoop = false;
        for (ObjectIndex loop = page.loopAround(index); loop != rootIndex;
             loop = page.loopAround(loop))
            isInReopenedLoop = isInReopenedLoop || isReopened(loop);
        if (isInReopenedLoop) // Its pass is another than the one that it was last played in.
            progress = {.content = page[index].content,
                        .hasStarted = progress.hasStarted,
                        .hasEnded = progress.hasEnded};
        if (isReopened(index))
            starts.push_back(startOf(index));
        else if (progress.pass.start && times_[index].start == PlayedTimes::none)
            unstarted_.push_back(index);
    }
    reopened_ = inSendingOrder(state_, std::move(starts));
}

void Rewinder::takeBack(MomentIndex cue) {
    endWhatStarted();
    for (const Action& start : reopened_) {
        values_.touch(endOf(objectOf(start.point)));
        values_.touchOpening(objectOf(start.point));
    }
    muteWhatNoLongerFits();
    rewindState(cue);

    for (const Action& start : reopened_)
        restart(objectOf(start.point));
    values_.send();
    for (const Action& start : reopened_) {
        const ObjectIndex index = objectOf(start.point);
        const ObjectState::Pass& pass = state_.objects[index].pass;
        const std::optional<ScoreTime> passStart = state_.objects[index].passStart;
        if (state_.page()[index].loop && !passStart)
            sequencer_.loops().pointHasPlayed(start.point);
        else if (!pass.isMuted)
            sequencer_.processes().reopen(index, passStart.value_or(*pass.start));
    }
}

void Rewinder::endWhatStarted() {
    std::vector<Point> ends;
    std::set<std::string_view> ids;
    for (const ObjectIndex index : unstarted_) {
        values_.touch(startOf(index));
        ids.insert(state_.page()[index].id);
        if (state_.objects[index].isPlaying())
            ends.push_back(endOf(index));
    }
    for (const Action& action : inSendingOrder(state_, std::move(ends))) {
        sequencer_.objectPlayer().perform(action);
        sequencer_.loops().pointHasPlayed(action.point);
    }
    for (const ObjectIndex index : unstarted_)
        values_.touch(endOf(index));
    writer_.releaseKeys([&](const HeldKeys::Press& press) { return ids.contains(press.id); });
}

/// Another texture may have taken the place that one of them left.
void Rewinder::muteWhatNoLongerFits() {
    RuleCheck rules{state_, reopened_};
    for (const Action& start : reopened_) {
        const ObjectIndex index = objectOf(start.point);
        const Object& object = state_.page()[index];
        ObjectState& progress = state_.objects[index];
        progress.pass.isMuted = progress.pass.isMuted || state_.objects[object.parent].pass.isMuted;
        if (progress.pass.isMuted || object.kind != Kind::Texture)
            continue;
        const std::vector<Conflict> conflicts = rules.conflictsOf(index);
        progress.pass.isMuted = !conflicts.empty();
        if (progress.pass.isMuted)
            writer_.say(Word::Muted, object.id, state_.page()[conflicts.front().constraint].id,
                        clashOf(state_.page(), conflicts.front()));
        else
            rules.admit(index, (*progress.content)->parameters);
    }
}

void Rewinder::rewindState(MomentIndex cue) {
    // In a loop, conditions go on speaking of the earlier passes.
    const bool isInLoop = state_.net().transitions[cue].region != 0;
    const auto forget = [&](ObjectIndex index) {
        if (isInLoop)
            state_.objects[index].pass = {};
        else
            state_.objects[index] = {};
    };
    std::ranges::for_each(unstarted_, forget);
    std::ranges::for_each(state_.compiled->eventsAt(cue), forget);
    for (const Action& start : reopened_) {
        ObjectState& progress = state_.objects[objectOf(start.point)];
        progress.hasEnded = progress.hasEnded && isInLoop;
        progress.hasStarted = true;
        progress.pass.isUnheard = false;
    }
    for (ObjectIndex index = 0; index < times_.size(); ++index)
        times_[index].copyTo(state_.objects[index]);
    state_.rebuild();
    findLastMoment();
    sequencer_.followState();
}

void Rewinder::findLastMoment() {
    const Net& net = state_.net();
    std::pair<ScoreTime, Millis> last{ScoreTime::min(), {}};
    for (MomentIndex moment = 0; moment <= net.regions.front().last; ++moment)
        if (state_.marking.hasFired(moment) && !net.points[moment].empty())
            last = std::max(last, {state_.timeOf(net.points[moment].front()).value(),
                                   net.transitions[moment].date});
    std::tie(state_.lastFired, state_.lastDate) = last;
}

/// Its values and its notes are sent with the others.
void Rewinder::restart(ObjectIndex index) {
    const Object& object = state_.page()[index];
    writer_.say(Word::Start, object.id);
    for (Message& message : sequencer_.objectPlayer().messagesAt(startOf(index)))
        if (!ValueLog::isValue(&*object.content, message) && !message.isNote())
            writer_.send(object.id, std::move(message));
}

} // namespace

Result<void> takeBackLastCue(InstantStepper& stepper, ChangeScheduler& changes) {
    PerformanceState& state = stepper.state;
    const std::optional<ObjectIndex> event = stepper.sequencer.cues().lastGiven();
    if (!event)
        return failure("there is no cue to take back");
    if (changes.isBusy())
        return failure("the score is being changed: try again");

    changes.prepareToUndo(state.timeOf(startOf(*event)).value_or(ScoreTime::max()));
    const std::string& id = state.page()[*event].id;
    const MomentIndex cue = state.net().momentOf[startOf(*event)];
    auto times = timesWithout(cue, state);
    if (!times)
        return failure(id + " cannot be taken back: " + times.error().message);

    stepper.writer.say(Word::Undone, id);
    stepper.sequencer.cues().forgetLastGiven();
    Rewinder{stepper, std::move(*times)}.takeBack(cue);
    return {};
}

} // namespace fermata
