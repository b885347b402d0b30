#pragma once

#include "engine/reactions/change.h"

namespace fermata {

/// A reaction, with all that the outcome of its edits depends on.
struct Prospect {
    std::shared_ptr<const Score> score;
    /// Its position in the score's list.
    std::size_t reaction = 0;
    Past past;
    PerformanceOptions options;

    ChangeOutcome prepare() const {
        return prepareChange(*score, (*score->reactions)[reaction].edits, past, options);
    }
    bool operator==(const Prospect&) const = default;
};

/// Prepares changes before their time, on a thread of its own. An outcome is given only for the
/// very prospect that it was prepared for, so a performance is the same with foresight as without:
/// only less late. All functions are for one thread, which never waits for the other.
class Foresight {
public:
    Foresight();
    ~Foresight();

    /// Replaces the list of prospects to prepare, the likeliest first.
    void expect(std::vector<Prospect> prospects);

    /// The outcome, if it is ready, or becomes so within `patience`.
    std::optional<ChangeOutcome> take(const Prospect& prospect, Millis patience = {});

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace fermata
