#include "engine/processes/venue.h"

#include "engine/machine/situation.h"

namespace fermata {

Time Seat::now() const {
    return venue.situation.now - started;
}

bool Seat::isSilent() const {
    return venue.situation.now < venue.heardFrom;
}

bool Seat::isWatched() const {
    return !isSilent() && venue.errands && venue.errands->isLive();
}

Time Seat::stretched(Time span) const {
    const double speed = venue.clock ? venue.clock->speed() : 1;
    return Time{std::llround(static_cast<double>(span.count()) * speed)};
}

void Seat::say(Word word, std::string detail) const {
    venue.outlet.say(word, id, std::move(detail));
}

void Seat::begin(const std::shared_ptr<Errand>& errand) const {
    if (isSilent() || !venue.errands)
        ErrandDesk::runAtOnce(*errand);
    else
        venue.errands->begin(id, venue.situation.time, errand);
}

void Seat::dispose(std::shared_ptr<void> remains) const {
    if (!isSilent() && venue.errands)
        venue.errands->dispose(std::move(remains));
}

} // namespace fermata
