#include "engine/check/simulated_performer.h"

#include "engine/core/playback/performance_machine.h"
#include "engine/performance.h"

#include <algorithm>

namespace fermata {
namespace {

/// A piece that loops for longer than this is left unfinished.
constexpr int mostInstants = 1'000'000;

class PlanRun : private TraceSink {
public:
    PlanRun(const Score& score, const Alphabet& alphabet, const Plan& plan,
            const Checkpoint& checkpoint)
        : score_(score), alphabet_(alphabet), plan_(plan),
          performance_(Performance::prepare(score).value()), inputs_(plan.inputs) {
        performance_.machine().segment().tryOut(checkpoint);
        for (const Expression& property : score.properties)
            open_.push_back(&property);
    }

    /// Plays the next instant, and tells whether there was one.
    bool step() {
        const std::optional<Time> time = nextTime();
        if (!time) {
            finish();
            return false;
        }
        now_ = *time;
        for (; !inputs_.empty() && inputs_.front().time == now_; inputs_ = inputs_.subspan(1))
            give(inputs_.front().message);
        if (const Letter* press = pressDue())
            give(press->message);
        performance_.advanceTo(now_, *this);
        if (std::exchange(haveCuesChanged_, false))
            noteCues();
        judgeProperties();
        return true;
    }

    Replay takeReplay() {
        for (const auto& [id, cue] : cues_)
            replay.answers.push_back({id, Time::max(), cue.expected});
        return std::move(replay);
    }

    Replay replay;

private:
    struct Cue {
        Time expected{};
        /// When to press, if a press would reach it.
        Time planned{};
        const Letter* press = nullptr;
    };

    void record(TraceLine line) override {
        for (Fault& fault : faultsIn(line))
            replay.faults.try_emplace(std::move(fault), line);
        if (line.word == Word::Trigger || line.word == Word::Timeout) {
            const auto cue = cues_.extract(line.id);
            replay.answers.push_back({line.id, line.time,
                                      cue ? cue.mapped().expected : expectedAtOnce(line.id),
                                      line.word == Word::Timeout});
        }
        haveCuesChanged_ = haveCuesChanged_ || line.word == Word::Armed ||
                           (!cues_.empty() && line.word != Word::Ignored);
    }

    /// For a cue that is answered in the very instant that it is armed.
    Time expectedAtOnce(const std::string& id) const {
        const Status status = performance_.status();
        return expectedOf(status, *status.score->page.find(id));
    }

    Time expectedOf(const Status& status, ObjectIndex cue) const {
        const Page& page = status.score->page;
        return now_ + (page.loopAround(cue) == rootIndex
                           ? std::max<Time>(page[cue].start - status.date, {})
                           : Time{});
    }

    void noteCues() {
        const Status status = performance_.status();
        std::map<std::string, Cue> armed;
        for (const CueStatus& cue : status.cues) {
            if (!cue.armed)
                continue;
            auto known = cues_.extract(cue.id);
            if (!known) {
                const ObjectIndex index = *status.score->page.find(cue.id);
                const Time expected = expectedOf(status, index);
                const auto offset = plan_.offsets.find(cue.id);
                presses_[cue.id] = alphabet_.pressFor(*status.score->page[index].content->trigger);
                armed[cue.id] = {
                    expected,
                    std::max(expected + (offset == plan_.offsets.end() ? Millis{} : offset->second),
                             plan_.takesOver)};
            } else {
                armed.insert(std::move(known));
            }
            armed[cue.id].press = cue.lit ? presses_[cue.id] : nullptr;
        }
        cues_ = std::move(armed);
    }

    std::optional<Time> nextTime() const {
        if (performance_.finished())
            return std::nullopt;
        std::optional<Time> next = performance_.nextTime();
        const auto offer = [&](Time time) { next = std::min(next.value_or(time), time); };
        if (!inputs_.empty())
            offer(inputs_.front().time);
        for (const auto& [id, cue] : cues_)
            if (cue.press != nullptr)
                offer(std::max<Time>(cue.planned, now_ + Millis{1}));
        return next;
    }

    /// A press that the guard or the grace takes is given again.
    const Letter* pressDue() {
        for (auto& [id, cue] : cues_)
            if (cue.press != nullptr && cue.planned <= now_) {
                cue.planned = now_ + score_.guard;
                return cue.press;
            }
        return nullptr;
    }

    void give(const Message& message) {
        replay.take.push_back({now_, message});
        performance_.input(now_, message, *this);
    }

    void judgeProperties() {
        std::erase_if(open_, [this](const Expression* property) {
            const bool isAlways = property->root().op == Op::Always;
            const bool holds =
                performance_.holds(property->root().operands.front()).value_or(false);
            if (isAlways && !holds)
                refute(*property);
            return holds != isAlways;
        });
    }

    void refute(const Expression& property) {
        replay.faults.try_emplace({Fault::Type::Refutation, property.text()},
                                  TraceLine{.time = now_});
    }

    void finish() {
        replay.isWhole = true;
        if (!performance_.finished())
            replay.faults.try_emplace(
                {Fault::Type::Standstill, {}},
                TraceLine{.time = now_,
                          .id = cues_.empty() ? std::string{rootId} : cues_.begin()->first});
        for (const Expression* property : open_)
            if (property->root().op == Op::Eventually)
                refute(*property);
    }

    const Score& score_;
    const Alphabet& alphabet_;
    const Plan& plan_;
    Performance performance_;
    std::span<const TakeLine> inputs_;
    Time now_{};
    /// The armed cues.
    std::map<std::string, Cue> cues_;
    std::map<std::string, const Letter*> presses_;
    /// The properties that this performance has not yet decided.
    std::vector<const Expression*> open_;
    bool haveCuesChanged_ = false;
};

} // namespace

Replay SimulatedPerformer::play(const Plan& plan, const std::optional<Fault>& sought) const {
    PlanRun run{score_, alphabet_, plan, checkpoint_};
    try {
        for (int instant = 1; instant < mostInstants && run.step(); ++instant) {
            if (sought && run.replay.faults.contains(*sought))
                break;
            checkpoint_();
        }
    } catch (const LimitReached&) {
        run.replay.isWhole = false;
    }
    return run.takeReplay();
}

} // namespace fermata
