#pragma once

#include "engine/outlet.h"
#include "engine/processes/run.h"

#include <set>
#include <unordered_map>

namespace fermata {

/// All the processes that are running, each known by its texture's id. Times are on the score's
/// clock. Processes that are due together take their turns in the order in which they started.
class Rack {
public:
    explicit Rack(Outlet& outlet) : outlet_(outlet) {}

    /// The processes that start from now on are not heard until `time`: see `Run::coastUntil`.
    void coastUntil(Time time) { heardFrom_ = time; }

    void start(const Object& texture, Time now);
    /// Follows an edit to the processes of a texture that started at `started`. What is sounding
    /// ends as it would have, and what comes after `now` is the new version's.
    void replace(const Object& texture, Time started, Time now);
    void cut(const std::string& id);

    /// When a process next has something to send, or `Time::max()`.
    Time nextTime() const;
    /// Whether the processes of a texture have anything left to send.
    bool isBusy(const std::string& id) const;

    /// See `Run`.
    void release(Time now);
    void play(Time now);
    void chase();

private:
    using Serial = std::uint64_t;
    struct Slot {
        std::string id;
        Time started;
        std::unique_ptr<Run> run;
    };

    void add(const Object& texture, Time started, std::optional<Time> skipped);
    /// Lets `work` use a run, and keeps the agenda true.
    template <class Work>
    void use(Serial serial, const Work& work);
    std::vector<Serial> due(Time now) const;
    Run::Send sender(const Slot& slot) const;

    Outlet& outlet_;
    Time heardFrom_{};
    /// The present instant, which always opens with `release`.
    Time now_{};
    Serial nextSerial_ = 0;
    std::map<Serial, Slot> slots_;
    std::unordered_map<std::string, std::vector<Serial>> serials_;
    std::set<std::pair<Time, Serial>> agenda_;
};

} // namespace fermata
