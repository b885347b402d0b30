#pragma once

#include "engine/core/running/process_context.h"
#include "engine/core/running/process_run.h"

#include <map>

namespace fermata {

/// Plays written notes.
class NotesRun : public ProcessRun {
public:
    NotesRun(const ProcessContext& context, const NotesProcess& process);

    std::optional<ScoreTime> next() const override;
    void release(ScoreTime now, const Send& send) override;
    void play(ScoreTime now, const Send& send) override;
    void skipThrough(ScoreTime time) override;
    void chase(const Send& send) const override;
    void cut(ScoreTime now, const Send& send) override;

private:
    const Note* upcoming() const;
    Message message(MessageType type, const Note& note) const;

    const NotesProcess& process_;
    /// The notes by offset. Left empty if they are written in that order, as they nearly always
    /// are.
    std::vector<const Note*> order_;
    std::size_t played_ = 0;
    /// By the time at which each ends.
    std::multimap<ScoreTime, const Note*> sounding_;
};

} // namespace fermata
