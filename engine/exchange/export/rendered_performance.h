#pragma once

#include "engine/exchange/export/progress_callback.h"
#include "engine/take.h"
#include "engine/trace.h"
#include "model/messages/midi_codec.h"
#include "model/score.h"

namespace fermata {

/// All that exports need to know of one performance. Times count from Play.
struct RenderedPerformance {
    /// What goes to one channel of one output, or to none for SysEx.
    struct Voice {
        std::string output;
        int channel = 0;
        /// Of the first object to play a note on it.
        std::string name;
        /// Numbers the outputs from 0, as they are first used.
        std::size_t instrument = 0;
    };
    struct Sent {
        Time time{};
        std::size_t voice = 0;
        MidiBytes bytes;
    };
    /// One firing of an event that has a trigger.
    struct Firing {
        enum class Cause { Trigger, Timeout, Automatic };
        Time time{};
        std::string id;
        std::string name;
        Cause cause = Cause::Automatic;
    };

    /// As the performance left it, after its reactions and edits.
    Score score;
    /// The objects that started, at their real times. It is for drawing, and cannot be played.
    Score performed;
    /// The lines that tell of time-outs, and of textures that were muted or modified.
    std::vector<TraceLine> deviations;
    std::vector<Voice> voices;
    std::size_t instruments = 0;
    std::vector<Sent> midi;
    std::vector<Firing> firings;
    Time length{};
    /// If the take ran out first: the cue that was left waiting, where it was stopped.
    std::optional<std::string> unanswered;
};

/// Performs `score` on a virtual clock, and stops it at `until` or when the take has run out.
Result<RenderedPerformance> render(const Score& score, const Take& take, std::optional<Time> until,
                                   const ProgressCallback& progress);

} // namespace fermata
