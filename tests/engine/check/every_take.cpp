#include "tests/engine/check/every_take.h"

#include "engine/core/cues/cue_tracker.h"
#include "model/expressions/term.h"
#include "tests/engine/rehearsal.h"

#include <algorithm>

namespace fermata::test {
namespace {

class EveryTake {
public:
    EveryTake(const Score& score, const std::vector<std::string>& inputs, int horizon,
              int mostTakes)
        : score_(score), horizon_(horizon), takesLeft_(mostTakes) {
        for (const std::string& input : inputs)
            inputs_.push_back(parseInput(input).value());
    }

    /// Tries the take so far, and every longer one. Tells whether that could be done.
    bool extend() {
        if (--takesLeft_ < 0)
            return false;
        const std::optional<Millis> end = play();
        for (Time time = take_.empty() ? Time{0} : take_.back().time; end && time <= *end;
             time += Millis{1})
            for (const Message& input : inputs_) {
                if (isSignal(input) && std::ranges::count(take_, input, &TakeLine::message) > 0)
                    continue;
                take_.push_back({time, input});
                if (!extend())
                    return false;
                take_.pop_back();
            }
        return true;
    }

    std::set<Fault> faults;

private:
    static bool isSame(const TraceLine& a, const TraceLine& b) {
        return a.time == b.time && a.word == b.word && a.id == b.id;
    }
    static bool isSignal(const Message& input) { return input.address == "/s"; }

    /// Returns the last time at which an input could follow, or nothing if the last one did
    /// nothing.
    std::optional<Millis> play() {
        Performance performance = Performance::prepare(score_).value();
        Transcript transcript;
        std::vector<bool> hasHeld(score_.properties.size());
        auto line = take_.begin();
        Millis time{0};
        for (; time <= horizon_ && !performance.finished(); ++time) {
            for (; line != take_.end() && line->time == time; ++line)
                performance.input(time, line->message, transcript);
            performance.advanceTo(time, transcript);
            for (std::size_t i = 0; i < hasHeld.size(); ++i) {
                const Term& claim = score_.properties[i].root();
                const bool holds = performance.holds(claim.operands.front()).value();
                hasHeld[i] = hasHeld[i] || holds;
                if (claim.op == Op::Always ? !holds : !hasHeld[i] && performance.finished())
                    faults.insert({Fault::Type::Refutation, score_.properties[i].text()});
            }
        }
        if (!performance.finished())
            throw std::logic_error{"the score outlasts the horizon"};

        bool isIgnored = false;
        for (const TraceLine& told : transcript.lines) {
            std::ranges::copy(faultsIn(told), std::inserter(faults, faults.end()));
            isIgnored = isIgnored || (told.word == Word::Ignored && told.detail != takenAsLate);
        }

        const bool isUnheard =
            !take_.empty() && !isSignal(take_.back().message) &&
            std::ranges::equal(transcript.lines, traces_[take_.size() - 1], isSame);
        traces_[take_.size()] = std::move(transcript.lines);
        return isIgnored || isUnheard ? std::nullopt : std::optional{time - Millis{1}};
    }

    const Score& score_;
    std::vector<Message> inputs_;
    Millis horizon_;
    int takesLeft_;
    std::vector<TakeLine> take_;
    /// The trace of each beginning of the take.
    std::map<std::size_t, std::vector<TraceLine>> traces_;
};

} // namespace

std::optional<std::set<Fault>> faultsOfEveryTake(const Score& score,
                                                 const std::vector<std::string>& inputs,
                                                 int horizon, int mostTakes) {
    EveryTake every{score, inputs, horizon, mostTakes};
    return every.extend() ? std::optional{std::move(every.faults)} : std::nullopt;
}

} // namespace fermata::test
