#pragma once

#include "engine/core/inputs/input.h"
#include "engine/core/state/performance_state.h"

#include <deque>
#include <unordered_map>

namespace fermata {

/// Knows which unfired cues listen for which triggers, and so which cue an input is meant for.
class TriggerIndex {
public:
    /// A cue's place in the page order: its written date, its first object in the file, its moment.
    using Turn = std::tuple<Millis, ObjectIndex, MomentIndex>;

    /// One trigger, however many events share it. Its times are since Play.
    struct Line {
        Trigger trigger;
        std::set<Turn> listeners;
        /// It is ignored before this time.
        Time guardedUntil{};
        /// Up to this time, it is the late press for a cue that timed out.
        std::optional<Time> lateUntil;
    };

    explicit TriggerIndex(const PerformanceState& state) : state_(state) { followChange(); }

    /// Follows a change of score. Guards and graces go on.
    void followChange();

    /// Adds a cue to its lines, or takes it off them.
    void connect(MomentIndex cue);
    void disconnect(MomentIndex cue);

    /// The lines of a cue's own triggers, and that of GO.
    std::vector<Line*> linesOf(MomentIndex cue);
    /// The lines that an input fires.
    std::vector<Line*> linesFiredBy(const Input& input);

    /// The cue that an input goes to: the earliest written of those that listen for it, and among
    /// those of one date, an armed one before the first in the file.
    std::optional<MomentIndex> addressee(const Input& input) const;

    /// GO's comes first. A line keeps its position for good.
    std::deque<Line>& lines() { return lines_; }

    /// Every unfired cue, in page order.
    const std::set<Turn>& queue() const { return lines_.front().listeners; }

private:
    /// The type of a message, its OSC address, and the first argument after that if it is not a
    /// wildcard: a piece may have thousands of cues such as `/cue 12`.
    using Opening =
        std::tuple<MessageType, std::string, std::variant<std::monostate, double, std::string>>;
    static Opening openingOf(const Message& message);

    Line& lineFor(const Trigger& trigger);
    /// The lines that a message may fire.
    std::vector<Line*> candidates(const Message& message) const;
    Turn turnOf(MomentIndex cue) const;

    const PerformanceState& state_;
    std::deque<Line> lines_;
    std::unordered_map<std::string, Line*> byTrigger_;
    /// For each event of the present piece, once it has been looked up.
    std::vector<Line*> lineOf_;
    std::map<Opening, std::vector<Line*>> byOpening_;
};

} // namespace fermata
