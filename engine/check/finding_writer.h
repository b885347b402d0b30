#pragma once

#include "engine/check/finding.h"
#include "engine/check/simulated_performer.h"

#include <set>

namespace fermata {

/// Puts what a search has found, or left open, into a musician's words.
class FindingWriter {
public:
    /// Both must outlive this.
    FindingWriter(const Score& score, const Alphabet& alphabet);

    /// `replay` has met `fault`.
    Finding describe(const Fault& fault, const Replay& replay) const;
    Finding describeProved(const Expression& property) const;
    /// `reason` is the start of a sentence.
    Finding describeUnknown(const std::set<Fault>& open, const std::string& reason) const;
    /// `ids` are the textures whose agents may edit the score or fire its events.
    Finding describeAgents(const std::vector<std::string>& ids) const;

private:
    struct Circumstance {
        /// Such as "If cue2 comes as late as 0:07.0".
        std::string words;
        /// The last cue that it names.
        std::optional<std::string> cue;
    };

    Circumstance circumstanceOf(const Replay& replay, Time time, bool dependsOnSignals) const;
    Finding describeClash(const Fault& fault, const TraceLine& line,
                          const Circumstance& circumstance) const;
    Finding describeRefutation(const Fault& fault, const TraceLine& line,
                               const Circumstance& circumstance) const;
    std::vector<std::string> askedAbout(const std::string& property) const;

    std::string labelOf(const std::string& id) const;
    std::string labelsOf(std::vector<std::string> ids) const;

    const Score& score_;
    const Alphabet& alphabet_;
    std::map<std::string_view, const Object*> objects_;
};

} // namespace fermata
