#pragma once

#include "model/base/time.h"
#include "model/messages/message.h"

#include <deque>
#include <optional>

namespace fermata {

/// Inputs that came while a jump or an edit was being prepared, and must follow it. They keep their
/// order, and enough of their spacing that two presses are not taken for one press and its bounce.
/// Times are on any steady clock.
class WaitingInputs {
public:
    bool empty() const { return inputs_.empty(); }
    /// Whether they are all `/fermata/edit`.
    bool areAllEdits() const { return edits_ == inputs_.size(); }
    const Message& first() const { return inputs_.front().message; }

    /// False if there is no room.
    [[nodiscard]] bool add(Message input, Time arrived);
    /// When the first may be given to the performance. If it came at least `guard` after the last
    /// input for a cue, it is given at least that much later too.
    Time dueTime(Millis guard, bool isForACue) const;
    Message take(Time now, bool isForACue);

private:
    struct Waiting {
        Message message;
        Time arrived{};
    };
    struct Given {
        Time arrived{};
        Time taken{};
    };

    std::deque<Waiting> inputs_;
    std::size_t edits_ = 0;
    std::optional<Given> lastForACue_;
};

} // namespace fermata
