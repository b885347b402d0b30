#pragma once

#include "engine/core/inputs/input.h"
#include "model/score.h"

#include <functional>

namespace fermata {

/// Whether a message speaks to a signal, even if it is a release and would not fire it.
bool concerns(const Trigger& signal, const Message& message);

/// Which of `count` arguments is a signal's value: that under the pattern's first `*`, not counting
/// a MIDI channel. Without one, the first of an OSC message or the last of a MIDI one.
std::size_t valuePosition(const Message& pattern, std::size_t count);

/// What each of a score's signals has said since Play.
class Signals {
public:
    explicit Signals(const std::vector<Signal>& signals);

    /// Tells whether the input concerned any signal. `onConcerned` is given the name of each.
    bool hear(const Input& input, const std::function<void(std::string_view)>& onConcerned = {});

    bool wasHeard(std::string_view name) const;
    /// The latest value, rounded to a whole number; 0 before the first. A signal is heard only on
    /// what would fire a trigger, but its value follows a fader or a button all the way back to 0.
    std::int64_t valueOf(std::string_view name) const;

    /// Puts a signal back as it was at some earlier time.
    void restore(std::string_view name, bool wasHeard, std::int64_t value);

private:
    struct State {
        Trigger trigger;
        bool wasHeard = false;
        std::int64_t value = 0;
    };

    std::map<std::string, State, std::less<>> states_;
};

} // namespace fermata
