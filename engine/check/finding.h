#pragma once

#include "model/base/time.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace fermata {

/// One thing that checking a score has found out.
struct Finding {
    enum class Level { Error, Warning, Note };
    /// The gravest first.
    enum class Code {
        Contradiction,
        RuleBroken,
        Freeze,
        Refuted,
        Refusable,
        NoFreedom,
        Narrowed,
        Conflict,
        Proved,
        Unknown
    };

    /// A performance that shows a finding.
    struct Witness {
        /// The text of its take.
        std::string take;
        /// When it shows, since Play.
        Time time{};
    };

    Code code = Code::Unknown;
    /// Ids, that of the object or reaction most concerned first.
    std::vector<std::string> objects;
    /// Whole sentences, in a musician's words.
    std::string message;
    std::optional<Witness> witness;

    Level level() const;
};

std::string_view levelName(Finding::Level level);
std::string_view codeName(Finding::Code code);

/// Such as "1 error, 0 warnings, 2 notes."
std::string tallyOf(std::span<const Finding> findings);

/// `{"findings": [...]}`, one finding to a line.
std::string findingsAsJson(std::span<const Finding> findings);

} // namespace fermata
