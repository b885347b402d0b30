#pragma once

#include "engine/processes/common/planned_note.h"
#include "model/edits/edit.h"

namespace fermata::agents {

/// The length of a note whose `play` gives none.
inline constexpr Millis noteLengthWithoutPulse{250};

/// What one time unit sends, plays and asks of the score.
struct Effects {
    std::vector<Message> messages;
    std::vector<PlannedNote> notes;
    /// New boxes come first, and the rest in the order told.
    std::vector<Edit> edits;
    /// The two ids of each `out(BOX, PARENT)` whose box no earlier edit may have moved. The edits
    /// are refused if that is not its parent.
    std::vector<std::pair<std::string, std::string>> parents;
    std::vector<std::string> fired;
    /// The names from `new` that have become the ids of boxes.
    std::vector<std::int32_t> boxesNamed;
};

/// How one time unit went.
struct Report {
    std::int64_t unit = 0;
    /// Its final store, a variable or a fact to a line.
    std::vector<std::string> store;
    /// There are none if the store was inconsistent.
    Effects effects;
    /// Each names tells that cannot all hold.
    std::vector<std::string> clashes;
    /// What single agents could not do.
    std::vector<std::string> faults;
    /// The limit that it went past.
    std::optional<std::string> halt;
    /// Whether no agent is left for a later unit.
    bool isLast = false;
};

/// `unit N`, and then an indented line for each thing in the report. Each line has its end.
std::string formatReport(const Report& report);

} // namespace fermata::agents
