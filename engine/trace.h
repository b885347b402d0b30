#pragma once

#include "model/base/time.h"
#include "model/messages/message.h"

#include <memory>
#include <optional>

namespace fermata {

enum class Word {
    Start,
    End,
    Send,
    Armed,
    Trigger,
    Timeout,
    Ignored,
    /// A trigger came early, and its event holds it until it is armed.
    Remembered,
    Waiting,
    Held,
    Muted,
    Modified,
    /// A rule is broken by textures that were sounding already; the id is the constraint's.
    Broken,
    /// Of a reaction, or of an edit made while playing, whose id is `-`.
    Change,
    Refused,
    Paused,
    Resumed,
    Stopped,
    Speed,
    /// Every box has been ended, and the performance goes on from the date in the detail.
    Jumped,
    /// A setting of an improviser has changed.
    Tuned,
    /// A step of a solver found no solution in time. The detail says what it did instead, and why.
    Fallback,
    /// A time unit of an agent program had tells that clash. The detail names them.
    Inconsistent,
    /// One agent could not do what it was asked. The others go on.
    Fault,
    /// An agent program went past a limit, and does nothing more.
    Halted,
    /// Undo GO has taken this cue back.
    Undone,
};

/// The id of a line that concerns no object.
inline const std::string noObject = "-";

/// How a texture met a rule.
struct Clash {
    std::string constraint;
    /// The sounding textures that it would break the rule with.
    std::vector<std::string> blockers;
    /// It would have waited, but nothing could release it.
    bool isHopeless = false;
};

/// One thing that a performance did.
struct TraceLine {
    /// Since Play.
    Time time{};
    /// The same instant on the score's own clock, which starts at the date played from, runs at
    /// the chosen speed and stands still during a pause. It is not printed.
    Time position{};
    Word word = Word::Start;
    /// An object, a reaction, or `-`.
    std::string id;
    /// What was sent or ignored.
    std::optional<Message> message;
    /// The rest of the line. For `Ignored` it is the reason, which is not printed.
    std::string detail;
    /// For `Held`, `Modified`, and `Muted` by a rule. It is not printed.
    std::shared_ptr<const Clash> clash;
};

std::string_view wordName(Word word);

/// `TIME WORD ID [DETAIL]`, without a line end.
std::string formatTraceLine(const TraceLine& line);

/// The one exit of a performance. A `Send` line is the order to send its message, at once.
class TraceSink {
public:
    virtual ~TraceSink() = default;
    virtual void record(TraceLine line) = 0;
};

} // namespace fermata
