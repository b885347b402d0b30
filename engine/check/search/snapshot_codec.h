#pragma once

#include "engine/check/search/relevance.h"
#include "engine/core/instants/reaction_runner.h"
#include "engine/core/instants/sequencer.h"

namespace fermata {

/// The parts of a performance that decide what happens, with no clock around them.
struct Works {
    /// Every instant is played at this time. A mark that has been forgotten is put at time 0, too
    /// long before for any timer.
    static constexpr Millis present{Ticks{1} << 40};

    explicit Works(std::shared_ptr<const CompiledScore> compiled)
        : state(std::move(compiled), present) {}

    PerformanceState state;
    TraceWriter writer{""};
    Sequencer sequencer{state, writer};
    ReactionRunner reactions{state, writer};
};

/// Turns the works into a snapshot, and back.
class SnapshotCodec {
public:
    SnapshotCodec(Works& works, Relevance& relevance, bool hasGo)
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
