#pragma once

#include "engine/core/running/process_factory.h"

#include <set>
#include <unordered_map>

namespace fermata {

/// All the processes that are running, each known by its texture's id. Times are on the score's
/// clock. Processes that are due together take their turns in the order in which they started.
class ProcessScheduler {
public:
    ProcessScheduler(const PerformanceState& state, TraceWriter& writer)
        : environment_{state, writer} {}

    /// Has `factory` prepare the processes of the page, and start each from now on. Without one,
    /// no process is played.
    void use(const ProcessFactory& factory);

    ProcessEnvironment& environment() { return environment_; }

    /// The processes that start from now on are not heard until `time`: see
    /// `ProcessRun::goUnheardUntil`.
    void goUnheardUntil(ScoreTime time) { environment_.heardFrom = time; }

    void start(ObjectIndex texture);
    /// Follows an edit to the processes of a texture that started at `started`. What is sounding
    /// ends as it would have, and what comes after now is the new version's.
    void replace(ObjectIndex texture, ScoreTime started);
    /// Goes on with the processes of a texture that started at `started` and was cut, as if it had
    /// not been: written notes and curves take up where they would be now.
    void reopen(ObjectIndex texture, ScoreTime started);
    void cut(const std::string& id);

    /// When a process next has something to send, or `ScoreTime::max()`.
    ScoreTime nextTime() const;
    /// Whether the processes of a texture have anything left to send.
    bool isBusy(const std::string& id) const;
    /// Something has happened that may lead an endless process to move the piece on.
    void disturb();
    /// Whether endless processes have played for a minute since. They then no longer count as busy.
    bool isIdling() const;

    /// See `ProcessRun`.
    void release(ScoreTime now);
    void play(ScoreTime now);
    void chase(const SendAs& send) const;
    void hear(const Input& input);
    void wake(const std::string& id);
    void setPaused(bool paused);
    std::vector<ProcessStatus> statuses() const;

private:
    using Serial = std::uint64_t;
    struct Slot {
        std::string id;
        ScoreTime started;
        /// Keeps the written process alive for the run.
        Shared<Content> content;
        std::unique_ptr<ProcessRun> run;
        /// Among its texture's processes.
        std::size_t position = 0;
    };

    /// Starts the runs of a texture, and lets `prepare` use each.
    template <class Prepare>
    void add(ObjectIndex index, ScoreTime started, const Prepare& prepare);
    ScoreTime unheardUntil(ObjectIndex texture, ScoreTime started) const;
    /// Lets `work` use a run, and keeps the agenda true.
    template <class Work>
    void withRun(Serial serial, const Work& work);
    std::vector<Serial> due(ScoreTime now) const;
    ProcessRun::Send sender(const Slot& slot) const;

    ProcessEnvironment environment_;
    const ProcessFactory* factory_ = nullptr;
    ScoreTime disturbed_{};
    /// The present instant, which always opens with `release`.
    ScoreTime now_{};
    Serial nextSerial_ = 0;
    std::map<Serial, Slot> slots_;
    std::unordered_map<std::string, std::vector<Serial>> serials_;
    std::set<std::pair<ScoreTime, Serial>> agenda_;
    std::set<Serial> listeners_;
};

} // namespace fermata
