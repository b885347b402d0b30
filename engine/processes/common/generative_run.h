#pragma once

#include "engine/core/running/process_context.h"
#include "engine/core/running/process_run.h"
#include "engine/processes/common/planned_note.h"

#include <map>

namespace fermata {

/// What the processes that listen and make up their notes have in common. It plays those notes over
/// MIDI or OSC, and sees that each is ended.
class GenerativeRun : public ProcessRun {
public:
    std::optional<ScoreTime> next() const final;
    void release(ScoreTime now, const Send& send) final;
    void play(ScoreTime now, const Send& send) final;
    void skipThrough(ScoreTime time) final;
    void chase(const Send& send) const final;
    void cut(ScoreTime now, const Send& send) override;
    bool listens() const final { return true; }
    void hear(ScoreTime now, const Input& input) final;
    void wake(ScoreTime now) final;
    void setPaused(bool paused, const Send& send) final;

protected:
    /// `target` is a message without its key and velocity.
    GenerativeRun(ProcessContext context, Message target)
        : context_(std::move(context)), target_(std::move(target)) {}

    /// Takes note of an input. `decide` is called later in the same instant.
    virtual void listen(ScoreTime now, const Input& input) = 0;
    /// Does what is due, and returns when to decide again if no input or job comes first. The
    /// first call is at the run's first instant.
    virtual std::optional<ScoreTime> decide(ScoreTime now) = 0;
    /// It will never decide again.
    virtual void stopDeciding() {}

    const ProcessContext& context() const { return context_; }
    /// Plays `note` counting from `time`, unless its velocity is 0. Without a length it lasts until
    /// `limitLength` is called with its `phrase`.
    void schedule(const PlannedNote& note, ScoreTime time, std::uint64_t phrase = 0);
    void limitLength(std::uint64_t phrase, ScoreTime length);

private:
    struct Voice {
        PlannedNote note;
        ScoreTime start{};
        std::uint64_t phrase = 0;

        ScoreTime end() const { return note.length ? start + *note.length : ScoreTime::max(); }
    };

    Message messageFor(const PlannedNote& note, bool isOn) const;
    void strike(const Voice& voice, const Send& send);

    ProcessContext context_;
    Message target_;
    std::optional<ScoreTime> decidesAt_ = ScoreTime{};
    bool hasStoppedDeciding_ = false;
    std::multimap<ScoreTime, Voice> upcoming_;
    std::vector<Voice> sounding_;
    /// Over OSC, a pause has ended these already.
    bool isSilencedByPause_ = false;
};

} // namespace fermata
