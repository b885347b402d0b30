#pragma once

#include "engine/core/state/compiled_score.h"
#include "model/rules/rules_in_force.h"
#include "petri/marking.h"

#include <set>

namespace fermata {

/// What has happened to one object.
struct ObjectState {
    /// All that a new pass of a loop wipes out.
    struct Pass {
        std::optional<ScoreTime> start;
        std::optional<ScoreTime> end;
        bool isMuted = false;
        /// These two say what the trace has already told.
        bool wasHeld = false;
        bool isBroken = false;
        /// It would end in the very instant that is played from, so it is neither started nor
        /// ended.
        bool isUnheard = false;
        /// It is in a loop, and started while some texture was kept waiting.
        bool overtookHeld = false;

        // Of an interactive event.
        bool isArmed = false;
        /// A trigger that came early is being held for it.
        bool isRemembered = false;
        /// Its trigger or its time-out has come, though a rule or a loop may still delay it.
        bool isTriggered = false;
        bool hasTimedOut = false;
    };

    Pass pass;
    /// What it was when it started, with the parameters that `modify` chose.
    std::optional<Shared<Content>> content;

    // In any pass: what conditions ask about.
    bool hasStarted = false;
    bool hasEnded = false;
    bool wasTriggered = false;
    bool wasMissed = false;

    // Of a looping texture.
    /// When its present pass started; nothing between passes.
    std::optional<ScoreTime> passStart;
    /// The same, kept after it has ended, so that Undo GO can bring it back on the beat.
    ScoreTime lastPassStart{};

    bool isPlaying() const { return pass.start && !pass.end; }
};

/// When an object started and ended, and when its present pass started if it loops.
struct PlayedTimes {
    /// For what has not happened.
    static constexpr ScoreTime none = ScoreTime::max();

    explicit PlayedTimes(const ObjectState& object)
        : start(object.pass.start.value_or(none)), end(object.pass.end.value_or(none)),
          passStart(object.passStart.value_or(none)) {}
    void copyTo(ObjectState& object) const;
    bool operator==(const PlayedTimes&) const = default;

    ScoreTime start;
    ScoreTime end;
    ScoreTime passStart;
};

/// As much of a `PerformanceState` as a change of score depends on, copied for another thread.
struct Progress {
    std::shared_ptr<const CompiledScore> compiled;
    /// For each object.
    std::vector<PlayedTimes> times;
    ScoreTime now;
};

/// A score, and how far a performance of it has got. All parts of the core share this.
struct PerformanceState {
    PerformanceState(std::shared_ptr<const CompiledScore> first, ScoreTime start);
    /// Its objects have their times and nothing else.
    explicit PerformanceState(const Progress& progress);

    Progress progress() const;

    const Page& page() const { return compiled->page(); }
    const Net& net() const { return compiled->net; }

    /// When a point was played in the present pass, if it has been.
    std::optional<ScoreTime> timeOf(Point point) const {
        const ObjectState::Pass& pass = objects[objectOf(point)].pass;
        return isEnd(point) ? pass.end : pass.start;
    }

    /// The written date of the earliest moment outside loops that has not fired.
    Millis nextDate() const;
    /// "Now" as a written date: that of the last moment fired plus the time since, up to
    /// `nextDate`.
    ScoreTime writtenNow() const;

    /// Keep the sets below true, once an object's own state says that it has started or ended.
    void noteStart(ObjectIndex index);
    void noteEnd(ObjectIndex index);
    /// The answer to a question about the object may have changed.
    void noteNews(ObjectIndex index);
    /// Works out `rules` again, after an edit has replaced the parameters of a voice.
    void recountVoices();

    /// Goes on with a changed score. `origins` gives each object's former index, or `newlyMade`.
    void adopt(std::shared_ptr<const CompiledScore> changed, std::span<const ObjectIndex> origins);
    /// Works out the marking and the sets below from `compiled` and `objects`.
    void rebuild();
    /// Works out the marking of one loop again, from `objects`.
    void rebuildLoop(ObjectIndex loop);
    /// The same as `adopt`, given a state of the changed score whose marking is up to date.
    /// `indices` gives each object's new index. What is replaced is left in `changed`.
    void swapScore(PerformanceState& changed, std::span<const std::optional<ObjectIndex>> indices);

    std::shared_ptr<const CompiledScore> compiled;
    Marking marking;
    std::vector<ObjectState> objects;
    /// The objects that have started and not ended.
    std::set<ObjectIndex> playing;
    /// The constraints among them: their rules are the store.
    std::set<ObjectIndex> store;
    /// Those rules, and the textures that are heard.
    RulesInForce rules;
    /// How many of those hold no other texture.
    std::int64_t voiceCount = 0;

    /// The objects that a reaction asks about and that have changed since reactions last ran, and
    /// whether anything at all may have.
    std::vector<ObjectIndex> news;
    bool isAllNew = true;
    /// Called now and then within an instant, if it is set. It may throw, to abandon a performance
    /// that is only being tried out.
    std::function<void()> checkpoint;

    /// The present instant on the score's clock, and since Play.
    ScoreTime now{};
    Time time{};
    /// The last moment fired outside loops: its written date, and when.
    Millis lastDate{};
    ScoreTime lastFired{};

private:
    void placeTokens(const Region& region, ScoreTime started);
    bool isVoice(ObjectIndex index) const;
    void forgetPlaying();

    /// No moment below this one is unfired.
    mutable MomentIndex firstUnfired_ = 0;
};

} // namespace fermata
