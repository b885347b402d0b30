#include "engine/processes/common/planned_note.h"

#include <algorithm>

namespace fermata {

PlannedNote planNote(const NoteTerms& terms,
                     const std::function<std::int64_t(const Term&)>& valueOf) {
    const auto within = [&](const Term& term, const std::string& what, int least, int most) {
        const std::int64_t value = valueOf(term);
        if (value < least || value > most)
            throw TextFault{term, what + " goes from " + std::to_string(least) + " to " +
                                      std::to_string(most) + ", not " + std::to_string(value)};
        return static_cast<int>(value);
    };
    PlannedNote note{within(terms.key, "a key", 0, 127)};
    if (terms.velocity)
        note.velocity = std::clamp<std::int64_t>(valueOf(*terms.velocity), 0, 127);
    if (terms.after)
        note.after = Millis{std::max<std::int64_t>(valueOf(*terms.after), 0)};
    if (terms.lasting)
        note.length = Millis{std::max<std::int64_t>(valueOf(*terms.lasting), 1)};
    if (terms.channel)
        note.channel = within(*terms.channel, "a channel", 1, 16);
    return note;
}

} // namespace fermata
