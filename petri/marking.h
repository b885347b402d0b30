#pragma once

#include "model/base/score_time.h"
#include "petri/net.h"

#include <array>
#include <functional>
#include <set>

namespace fermata {

/// Where the tokens of a net are and how old, and hence what can fire when. Firing a transition
/// looks at its own places and nothing else. The net must outlive
/// it.
class Marking {
public:
    enum class Phase : std::uint8_t {
        Waiting,
        /// A cue that is ready, and listens for its trigger.
        Armed,
        /// A cue whose trigger or time-out has come, and which fires as soon as it may.
        Released,
        Fired,
    };

    /// What a transition's time has come for.
    enum class Step : std::uint8_t { Fire, Arm, TimeOut };

    static constexpr ScoreTime never = ScoreTime::max();

    explicit Marking(const Net& net);

    /// Puts a token before the first transition of a region, which must fire at `now`.
    void start(const Region& region, ScoreTime now);
    /// Takes every token out of a region, so that it can start again.
    void clear(const Region& region);

    /// When a step is next to be taken, or `never`.
    ScoreTime nextTime() const;
    ScoreTime nextTime(Step step) const;
    /// The lowest transition whose time for `step` is the earliest, if that is no later than `now`.
    std::optional<MomentIndex> next(Step step, ScoreTime now) const;

    /// Whether `test` holds of every transition that is waiting only for time to pass.
    bool allScheduled(const std::function<bool(MomentIndex)>& test) const;

    /// Whether `test` holds of some transition that has a step to take by `time`.
    bool anyDue(ScoreTime time, const std::function<bool(MomentIndex)>& test) const;

    void arm(MomentIndex cue);
    void release(MomentIndex cue, ScoreTime now);
    /// Fires one transition. A cue's hurried moments must be fired before it.
    void fire(MomentIndex moment, ScoreTime now);

    /// Keeps a transition that is due from firing. It comes up again at its deadline, unless that
    /// is `now`, in which case it only comes up on `resume`.
    void hold(MomentIndex moment, ScoreTime now);
    void resume(MomentIndex moment, ScoreTime now);
    /// Brings a transition's deadline forward to `now`.
    void expire(MomentIndex moment, ScoreTime now);

    /// Lets `work` fire any number of transitions, and only then works out what is due.
    void inBulk(const std::function<void()>& work);

    /// Everything after `beginTrial` can be taken back, until `endTrial`.
    void beginTrial();
    void endTrial(bool keep);

    Phase phase(MomentIndex moment) const { return states_[moment].phase; }
    bool hasFired(MomentIndex moment) const { return phase(moment) == Phase::Fired; }
    /// When its window opens, if every moment that it waits for has fired.
    std::optional<ScoreTime> opening(MomentIndex moment) const;
    /// `never` until a moment that limits it has fired.
    ScoreTime deadline(MomentIndex moment) const { return states_[moment].deadline; }

private:
    struct State {
        Phase phase = Phase::Waiting;
        /// The instant at which it was held, if it is.
        ScoreTime heldAt = never;
        /// How many tokens it still needs.
        std::uint32_t missing = 0;
        ScoreTime opens{};
        ScoreTime due{};
        ScoreTime deadline = never;
    };
    using Entry = std::pair<ScoreTime, MomentIndex>;

    State initialState(MomentIndex moment) const;
    std::optional<std::pair<Step, ScoreTime>> nextStep(MomentIndex moment) const;
    void set(MomentIndex moment, const State& state);
    template <class Change>
    void update(MomentIndex moment, const Change& change);

    const Net* net_;
    std::vector<State> states_;
    /// For each step, the transitions that are waiting only for time to pass.
    std::array<std::set<Entry>, 3> agendas_;
    bool isInBulk_ = false;
    bool isOnTrial_ = false;
    std::vector<std::pair<MomentIndex, State>> undo_;
};

} // namespace fermata
