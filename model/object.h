#pragma once

#include "model/base/shared.h"
#include "model/expressions/expression.h"
#include "model/messages/trigger.h"
#include "model/process.h"

#include <cstddef>
#include <optional>

namespace fermata {

/// A position in `Page::objects`. Edits may renumber objects; ids last.
using ObjectIndex = std::size_t;

/// The outermost box, which is its own parent.
inline constexpr ObjectIndex rootIndex = 0;
inline constexpr std::string_view rootId = "score";

enum class Kind { Score, Texture, Interval, Event, Point, Constraint };

/// The word for `kind` in files.
std::string_view kindName(Kind kind);

/// Events and control points have no duration.
constexpr bool isInstant(Kind kind) {
    return kind == Kind::Event || kind == Kind::Point;
}

/// The score and textures hold anything, intervals hold control points, and the rest nothing.
constexpr bool canHold(Kind parent, Kind child) {
    return parent == Kind::Score || parent == Kind::Texture ||
           (parent == Kind::Interval && child == Kind::Point);
}

/// Textures and constraints last at least 1 ms.
constexpr Millis shortestDuration(Kind kind) {
    return Millis{kind == Kind::Texture || kind == Kind::Constraint ? 1 : 0};
}

/// The durations that a supple object may take.
struct Range {
    Millis min{};
    std::optional<Millis> max;
    bool operator==(const Range&) const = default;
};

/// What a texture does when its start would break a rule.
enum class OnConflict { Wait, Mute, Modify };

/// The values, both ends included, that `modify` may give a parameter.
struct Choice {
    std::int32_t min = 0;
    std::int32_t max = 0;
    bool operator==(const Choice&) const = default;
};

/// All that an object says and does, as opposed to when.
struct Content {
    std::string name;
    /// Free text for the performer, which the stage view shows with a cue.
    std::string cueNotes;
    std::vector<Message> onStart;
    std::vector<Message> onEnd;
    Parameters parameters;
    /// Overrides which of its messages are values, to be recalled when starting from a date.
    std::optional<bool> recall;

    // Textures.
    std::vector<Process> processes;
    std::vector<std::string> tags;
    OnConflict onConflict = OnConflict::Wait;
    std::map<std::string, Choice, std::less<>> choices;
    /// A trigger that ends this loop waits for the end of the pass.
    bool finishPass = false;

    // Events.
    std::optional<Trigger> trigger;
    /// `"early": "hold"`: a trigger that comes before the event is armed is remembered.
    bool holdsEarly = false;
    /// `"late": "skip"`: a time-out sends nothing, and mutes the textures that start with it.
    bool skipsLate = false;

    // Constraints.
    std::optional<Expression> rule;
    /// The tag of the textures that the rule speaks of; empty for all.
    std::string over;

    Extras extras;

    /// Where its messages and processes send, with repeats.
    std::vector<Destination> destinations() const;
    bool operator==(const Content&) const = default;
};

/// How an object is drawn. It never changes what is played.
struct Layout {
    /// The row inside its parent. Without one, the editor chooses.
    std::optional<int> lane;
    /// `#rrggbb`, or empty for the colour of its kind.
    std::string colour;
    bool folded = false;
    bool operator==(const Layout&) const = default;
};

/// A box or an instant on the page.
struct Object {
    std::string id;
    Kind kind = Kind::Texture;
    ObjectIndex parent = rootIndex;
    Millis start{};
    Millis duration{};
    /// Without a range the duration is rigid.
    std::optional<Range> range;
    /// The written length of one pass, if this texture loops.
    std::optional<Millis> loop;
    Layout layout;
    Shared<Content> content;

    Millis end() const { return start + duration; }
    bool isInteractive() const { return content->trigger.has_value(); }
    /// Its name, or failing that its id.
    const std::string& label() const { return content->name.empty() ? id : content->name; }
    bool operator==(const Object&) const = default;
};

} // namespace fermata
