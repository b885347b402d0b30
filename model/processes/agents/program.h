#pragma once

#include "model/base/time.h"
#include "model/edits/edit.h"
#include "model/expressions/script.h"
#include "model/messages/trigger.h"
#include "model/processes/agents/statement.h"
#include "model/processes/common/references.h"

#include <deque>
#include <set>
#include <span>

/// One language for four concurrent constraint calculi: ntcc, pntcc, utcc and PiCO.
namespace fermata::agents {

/// Names are the numbers from here down, so that a variable of the store can stand for one.
inline constexpr std::int32_t firstName = -1'000'000'001;
constexpr bool isName(std::int64_t value) {
    return value <= firstName;
}

/// Gecode's sets reach half as far as its integers.
inline constexpr std::int64_t largestMember = largestInteger / 2 - 1;

/// The `number` of an `Op::Given`.
enum class Given { Unit, Time };

struct Predicate {
    std::string name;
    std::size_t arity = 0;
    /// Telling it edits the score or fires an event.
    bool isCommand = false;
    bool isShown = true;
    /// The inputs that tell it.
    std::vector<Trigger> sources;
};

/// What a program says of a variable, besides its `Declaration`.
struct Traits {
    bool isLocal = false;
    bool isShown = true;
    /// For a cell: its value until it is given another.
    std::optional<std::int32_t> initial;
};

struct Definition {
    std::string name;
    std::size_t arity = 0;
    const Statement* body = nullptr;
};

/// What one time unit may use.
struct Limits {
    std::int64_t steps = 200'000;
    Millis time{250};
    std::int64_t megabytes = 64;
};

/// A place in the text where a name is written.
struct Mention {
    enum class Role { Other, Box, Template, Signal };

    std::string name;
    Role role = Role::Other;
    std::size_t offset = 0;
    std::size_t length = 0;
    std::size_t line = 1;
    std::size_t column = 1;
};

struct Program {
    Program() = default;
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    Declarations declarations;
    /// One for each variable.
    std::vector<Traits> traits;
    std::vector<Predicate> predicates;
    std::vector<Definition> definitions;
    /// They point to one another.
    std::deque<Statement> statements;
    const Statement* main = nullptr;
    Limits limits;

    /// The names that are written out, from `firstName` down.
    std::vector<std::string> names;
    /// The words that `new` makes names from.
    std::vector<std::string> stems;

    // How it refers to a score.
    std::vector<Mention> mentions;
    std::set<Op> questions;
    /// The `mkbox` commands whose id is written out.
    std::vector<MadeBox> boxesMade;
    /// Whether it may edit the score or fire an event.
    bool changesScore() const;

    /// The name that is written as `text`, if there is one.
    std::optional<std::int32_t> nameOf(std::string_view text) const;
    /// The name that a stem makes after `count` others, unless all are used up.
    std::optional<std::int32_t> freshName(std::int32_t stem, std::int64_t count) const;
    /// A number in digits, or a name as a word: `c`, or `c_3` for the third from the stem `c`.
    std::string textOf(std::int64_t value) const;
};

/// An error names the line and the column.
Result<Script<Program>> parseProgram(std::string_view text);

/// `program`, with `newId` wherever it names the box `id`.
Script<Program> withBoxRenamed(const Script<Program>& program, const std::string& id,
                               const std::string& newId);

/// The words that cannot be names.
std::span<const std::string_view> reservedWords();
/// All the words that programs have besides those of expressions.
std::span<const std::string_view> programWords();

} // namespace fermata::agents
