#pragma once

#include "engine/check/search/relevance.h"
#include "engine/machine/sequencer.h"
#include "engine/reactions/reactor.h"

namespace fermata {

/// The parts of a performance that decide what happens, with no clock around them.
struct Works {
    /// Every instant is played at this time. A mark that has been forgotten is put at time 0, too
    /// long before for any timer.
    static constexpr Millis present{Ticks{1} << 40};

    explicit Works(std::shared_ptr<const Piece> piece) : situation(std::move(piece), present) {}

    Situation situation;
    Outlet outlet{""};
    Sequencer sequencer{situation, outlet};
    Reactor reactor{situation, outlet};
};

/// Turns the works into a snapshot, and back.
class Keeper {
public:
    Keeper(Works& works, Relevance& relevance, bool hasGo)
        : works_(works), relevance_(relevance), hasGo_(hasGo) {}

    /// All but the timers.
    Snapshot save();
    /// Every age that matters of every mark, reached or not, in order.
    std::vector<Timer> timers();
    /// Those of the tokens in the net, in no order.
    std::vector<Timer> tokenTimers() const;

    /// Sets the works as they would be just before the present, at these ages.
    void load(const Snapshot& snapshot, const Ages& ages);

private:
    const Shared<Content>* intern(const Object& object, const Shared<Content>& content);
    void loadObjects(const Snapshot& snapshot);
    void loadMark(Mark mark, Time time);

    Works& works_;
    Relevance& relevance_;
    bool hasGo_;
    std::map<std::string, std::deque<Shared<Content>>, std::less<>> contents_;
};

} // namespace fermata
