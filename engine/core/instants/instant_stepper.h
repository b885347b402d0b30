#pragma once

#include "engine/core/instants/reaction_runner.h"
#include "engine/core/instants/sequencer.h"

namespace fermata {

/// Takes a performance through one instant: `open`, then any inputs, then `close`. It has no clock:
/// set the times of `state` and of `writer` first.
///
/// Playing and checking both use it, so what `check` proves is what is played. They differ only in
/// how they change the score.
class InstantStepper {
public:
    /// Changes the score when an instant calls for it.
    class Editor {
    public:
        virtual ~Editor() = default;

        /// Makes the edits of the reaction at `position` in the score's list. Tells whether the
        /// score has changed.
        virtual bool runReaction(std::size_t position, const Reaction& reaction) = 0;
        /// Every reaction whose time had come has run. `spent` are those that had their chance.
        virtual void reactionsHaveRun(std::span<const std::size_t> /*spent*/, bool /*hasChanged*/) {
        }
        /// Does what the processes have asked for, and tells whether there was anything.
        virtual bool grantRequests() { return false; }
    };

    /// `firstMidiOutput` is for the `TraceWriter`.
    InstantStepper(std::shared_ptr<const CompiledScore> compiled, ScoreTime start,
                   const std::string& firstMidiOutput = {})
        : state(std::move(compiled), start), writer(firstMidiOutput) {}

    InstantStepper(const InstantStepper&) = delete;
    InstantStepper& operator=(const InstantStepper&) = delete;

    /// Does what is due before any input.
    void open() { sequencer.proceed(); }
    /// Gives an input to the signals, the cues and the processes.
    void hear(const Input& input);
    /// The same during a pause, when no cue fires and the processes hear only the ends of notes.
    void hearWhilePaused(const Input& input);
    /// Whether a trigger or a signal listens for a message.
    bool listensFor(const Message& message) const;
    /// The first half of `close`: time-outs, and what the processes play. It changes no score.
    void finishPlaying();
    /// Finishes the instant, with its reactions and all that their changes set off.
    void close(Editor& editor);
    /// Goes through an instant in which nothing happens, after `state` has been loaded from a copy
    /// that does not say which cues are armed and which moments are held.
    void settle();

    bool hasEnded() const { return state.objects[rootIndex].hasEnded; }

    PerformanceState state;
    TraceWriter writer;
    Sequencer sequencer{state, writer};
    ReactionRunner reactions{state, writer};

private:
    void hearSignals(const Input& input);
    bool react(Editor& editor);

    /// Whether anything that a condition may ask about has happened since reactions last ran.
    bool hasNews_ = true;
    bool hasFinishedPlaying_ = false;
};

} // namespace fermata
