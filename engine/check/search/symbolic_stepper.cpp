#include "engine/check/search/symbolic_stepper.h"

#include "engine/core/changes/change.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::size_t longestMove = 24;

/// One input can make a signal heard, and a second can leave it at another value.
constexpr std::ptrdiff_t mostInputsToOneSignal = 2;

} // namespace

SymbolicStepper::SymbolicStepper(const Score& score, bool withGo, const Checkpoint& checkpoint)
    : score_(score), alphabet_(alphabetOf(score, withGo, checkpoint)),
      performance_(variants_.intern(score, interactiveEvents(score, {})), searchPresent),
      initial_(codec_.save()), doubt_(alphabet_.gap) {
    performance_.state.checkpoint = checkpoint;
}

void SymbolicStepper::record(TraceLine line) {
    std::ranges::move(faultsIn(line), std::back_inserter(faults_));
    ignored_ += line.word == Word::Ignored && line.detail != takenAsLate ? 1 : 0;
    hasMoved_ = hasMoved_ || line.word == Word::Start || line.word == Word::End;
}

std::optional<SymbolicStepper::Step> SymbolicStepper::play(const Snapshot& before, const Ages& ages,
                                                           const Move& move) {
    resume(before, ages);
    BoundRecorder recorder{performance_, relevance_, before, ages};
    performance_.open();
    const std::size_t signalled = hear(move);

    Step step;
    Move lazy;
    findNextInputs(move, step.nextInputs, lazy);
    closeInstant(recorder);
    if (recorder.needsRestart())
        return std::nullopt;

    std::vector<std::size_t> consulted;
    std::ranges::set_difference(before.pending, performance_.reactions.pending,
                                std::back_inserter(consulted));
    std::ranges::copy_if(lazy, std::back_inserter(step.nextInputs), [&](std::uint32_t letter) {
        return std::ranges::any_of(alphabet_.letters[letter].signals, [&](std::size_t signal) {
            return std::ranges::any_of(consulted, [&](std::size_t reaction) {
                return relevance_.isAskedBy(reaction, signal);
            });
        });
    });

    std::erase_if(performance_.reactions.pending, [this](std::size_t reaction) {
        return isFalseForGood(
            (*performance_.state.compiled->score->reactions)[reaction].when.root());
    });
    step.after = codec_.save();
    setTimers(recorder, step);
    step.bounds = recorder.bounds();
    step.faults = std::move(faults_);
    step.isRedundant = ignored_ > signalled;
    step.holds =
        !score_.properties.empty() &&
        performance_.reactions.conditions.holds(score_.properties.front().root().operands.front())
            .value_or(false);
    return step;
}

/// A snapshot does not say which cues are armed and which moments held. Going over the millisecond
/// before the present, in which nothing happens, brings that back.
void SymbolicStepper::resume(const Snapshot& before, const Ages& ages) {
    codec_.load(before, ages);
    PerformanceState& state = performance_.state;
    performance_.writer.beginInstant(*this, searchPresent, searchPresent);
    hasMoved_ = false;
    if (before.hasStarted())
        performance_.settle();
    if (hasMoved_)
        doubt_ = "A texture that is held could not be followed from one instant to the next";
    state.now = searchPresent;
    state.time = searchPresent;
    faults_.clear();
    ignored_ = 0;
}

std::size_t SymbolicStepper::hear(const Move& move) {
    std::size_t signalled = 0;
    for (const std::uint32_t position : move) {
        const Letter& letter = alphabet_.letters[position];
        signalled += !letter.triggers.empty() && changesSignals(letter) ? 1 : 0;
        performance_.hear(letter.input());
    }
    return signalled;
}

bool SymbolicStepper::changesSignals(const Letter& letter) {
    const ReactionRunner& reactions = performance_.reactions;
    if (letter.signals.empty())
        return false;
    Signals changed = reactions.signals;
    changed.hear(letter.input());
    return relevance_.signalsAsked(changed, reactions.pending) !=
           relevance_.signalsAsked(reactions.signals, reactions.pending);
}

/// Inputs that only affect signals commute with all else, so one order of them is enough.
bool SymbolicStepper::mayFollow(const Move& move, const Letter& letter) {
    if (move.empty())
        return true;
    const auto isForSignalsAlone = [](const Letter& one) {
        return one.triggers.empty() && !one.isGo();
    };
    const Letter& last = alphabet_.letters[move.back()];
    const bool sharesASignal =
        std::ranges::find_first_of(last.signals, letter.signals) != last.signals.end();
    if (isForSignalsAlone(last) && !sharesASignal)
        return isForSignalsAlone(letter) && last.signals < letter.signals;
    const auto isHeard = [&](std::size_t signal) {
        return letter.input().fires(score_.signals[signal].trigger);
    };
    if (isForSignalsAlone(last) && last.signals == letter.signals &&
        std::ranges::all_of(letter.signals, isHeard))
        return false; // It would leave no trace of the last.
    return letter.signals.empty() || performance_.sequencer.mayHeed(letter.input()) ||
           std::ranges::count(move, letter.signals, [this](std::uint32_t position) {
               return alphabet_.letters[position].signals;
           }) < mostInputsToOneSignal;
}

void SymbolicStepper::findNextInputs(const Move& move, Move& timely, Move& lazy) {
    if (performance_.state.objects[rootIndex].hasEnded)
        return;
    for (std::uint32_t position = 0; position < alphabet_.letters.size(); ++position) {
        const Letter& letter = alphabet_.letters[position];
        if (!letter.signals.empty())
            performance_.state.checkpoint();
        const bool isHeeded = performance_.sequencer.mayHeed(letter.input());
        if ((!isHeeded && !changesSignals(letter)) || !mayFollow(move, letter))
            continue;
        if (move.size() == longestMove) {
            doubt_ = "Too many inputs can come in one instant";
            return;
        }
        const bool isTimely = isHeeded || !letter.triggers.empty() || letter.isGo() ||
                              std::ranges::any_of(letter.signals, [this](std::size_t signal) {
                                  return relevance_.isTimely(signal);
                              });
        (isTimely ? timely : lazy).push_back(position);
    }
}

void SymbolicStepper::closeInstant(BoundRecorder& recorder) {
    struct SymbolicEditor final : InstantStepper::Editor {
        SymbolicEditor(SymbolicStepper& owner, BoundRecorder& bounds)
            : stepper(owner), recorder(bounds) {}
        bool runReaction(std::size_t position, const Reaction& reaction) override {
            return !recorder.needsRestart() && stepper.react(recorder, position, reaction);
        }
        SymbolicStepper& stepper;
        BoundRecorder& recorder;
    } editor{*this, recorder};
    performance_.close(editor);
}

void SymbolicStepper::setTimers(BoundRecorder& recorder, Step& step) {
    if (step.after.hasEnded())
        return;
    std::vector<Timer>& next = step.after.timers;
    for (const Timer& timer : codec_.timers()) {
        if (!next.empty() && next.back().mark == timer.mark)
            continue;
        if (const auto clock = recorder.clockOf(timer.mark);
            clock && (timer.age == Timer::endless ||
                      recorder.decide(Bound::atMost(*clock, timer.age - 1)))) {
            next.push_back(timer);
            step.sources.push_back(*clock);
        }
    }
}

} // namespace fermata
