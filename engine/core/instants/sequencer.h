#pragma once

#include "engine/core/instants/loop_player.h"
#include "engine/core/instants/object_player.h"
#include "engine/core/store/conflict_resolver.h"

namespace fermata {

/// Takes a piece through one instant after another: plain moments first, then inputs, then
/// time-outs. Set the state's times before each call.
class Sequencer {
public:
    Sequencer(PerformanceState& state, TraceWriter& writer);

    /// When there is next something to do on the score's clock, or `Marking::never`.
    ScoreTime nextTime() const;

    /// Does all that is due, short of time-outs. If a start meets a rule or a loop may be about to
    /// end, that has to wait for `finishInstant`: what ends later in the instant may settle it.
    void proceed();
    /// An input that finds its cue unarmed while something is put off waits for that.
    void hear(const Input& input);
    /// False if hearing the input now would surely change nothing.
    bool mayHeed(const Input& input) {
        return hasPutOff_ ? cues_.isTrigger(input) : cues_.wouldHeed(input);
    }
    /// See `CueTracker::fireByHand`.
    void fireByHand(std::string_view eventId, const Message& request, bool isByPerformer = true);
    /// Moments that the present instant will fire whatever its inputs are. None is fired.
    Round sureToFire();
    /// Does what `proceed` put off, without waiting for time-outs.
    void catchUp();
    /// Does all that is left. Tells whether anything has happened since the last call.
    bool finishInstant();

    /// Goes on with a changed score, after `catchUp`.
    void adopt(std::shared_ptr<const CompiledScore> compiled, std::span<const ObjectIndex> origins);
    /// The same, given the state and the triggers of the changed score: see
    /// `PerformanceState::swapScore`.
    void swapScore(PerformanceState& changed, std::span<const std::optional<ObjectIndex>> indices,
                   TriggerIndex& triggers);
    /// Goes on from a state that has been rebuilt between two instants.
    void followState();
    /// After any of those three, what a rule was holding is judged again at once. This has it wait
    /// for the next round instead, as it would have.
    void keepHolding();

    CueTracker& cues() { return cues_; }
    const CueTracker& cues() const { return cues_; }
    ObjectPlayer& objectPlayer() { return objectPlayer_; }
    ProcessScheduler& processes() { return processes_; }
    const ProcessScheduler& processes() const { return processes_; }
    LoopPlayer& loops() { return loops_; }
    const LoopPlayer& loops() const { return loops_; }

private:
    struct Deferred {
        Message message;
        bool isPress = false;
        bool isReversedPress = false;
        bool isLatchingPress = false;
    };

    void forgetOldNet();
    void hearDeferred();
    bool isTimeOutDue() const;
    void resumeHeld();
    bool armReady();
    bool timeOutExpired();
    void run(bool isFinal);
    /// Tells whether a round was fired.
    bool fireDue(bool isFinal);
    void commit(const Round& round);
    void reportBrokenRules();

    PerformanceState& state_;
    TraceWriter& writer_;
    ProcessScheduler processes_{state_, writer_};
    ObjectPlayer objectPlayer_{state_, writer_, processes_};
    CueTracker cues_{state_, writer_};
    LoopPlayer loops_{state_, cues_, processes_};
    /// Moments that wait for a rule. Each round gives them another chance.
    std::vector<MomentIndex> held_;
    DueOrder dueOrder_;
    std::vector<Deferred> deferred_;
    bool hasPutOff_ = false;
    bool hasMoved_ = false;
    /// The marking has been rebuilt, and has forgotten which cues were armed.
    bool isMarkedAfresh_ = false;
};

} // namespace fermata
