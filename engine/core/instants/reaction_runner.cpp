#include "engine/core/instants/reaction_runner.h"

#include <algorithm>
#include <numeric>
#include <ranges>

namespace fermata {

ReactionRunner::ReactionRunner(PerformanceState& state, TraceWriter& writer)
    : signals(state.compiled->score->signals), conditions(state, signals),
      pending(state.compiled->score->reactions->size()), state_(state), writer_(writer) {
    std::iota(pending.begin(), pending.end(), std::size_t{0});
}

void ReactionRunner::wake(std::span<const std::size_t> positions) {
    for (const std::size_t position : positions)
        if (std::ranges::binary_search(pending, position))
            awake_.insert(position);
}

bool ReactionRunner::hear(const Input& input) {
    const auto& watchers = state_.compiled->watchersOfSignal;
    return signals.hear(input, [&](std::string_view name) {
        if (const auto found = watchers.find(name); found != watchers.end())
            stir(found->second);
    });
}

void ReactionRunner::stir(std::span<const std::size_t> positions) {
    wake(positions);
    stirred_.insert(stirred_.end(), positions.begin(), positions.end());
    if (stirred_.size() > state_.compiled->watchersOfCount.size()) {
        stirred_.clear();
        countsAsked_.clear();
    }
}

void ReactionRunner::followCount() {
    if (std::exchange(voiceCount_, state_.voiceCount) == state_.voiceCount)
        return;
    const auto [asked, isNew] = countsAsked_.try_emplace(voiceCount_);
    wake(isNew ? std::span{state_.compiled->watchersOfCount}
               : std::span<const std::size_t>{stirred_}.subspan(asked->second));
    asked->second = stirred_.size();
}

void ReactionRunner::wakeConcerned() {
    if (std::exchange(state_.isAllNew, false)) {
        awake_ = {pending.begin(), pending.end()};
        countsAsked_.clear();
    }
    for (const ObjectIndex object : state_.news)
        stir(state_.compiled->watchersOfObject.at(object));
    state_.news.clear();
    followCount();
}

bool ReactionRunner::hasItsChance(std::size_t position, const CarryOut& carryOut,
                                  bool& hasChanged) {
    // A change replaces the score, so it is kept alive for the while.
    const auto score = state_.compiled->score;
    const Reaction& reaction = (*score->reactions)[position];
    Result<bool> runs = conditions.holds(reaction.when.root());
    if (runs == false)
        return false;
    if (state_.checkpoint)
        state_.checkpoint();
    if (runs && reaction.provided)
        runs = conditions.holds(reaction.provided->root());
    if (!runs)
        writer_.say(Word::Refused, reaction.id, runs.error().message);
    else if (*runs)
        hasChanged = carryOut(position, reaction) || hasChanged;
    return true;
}

ReactionRunner::Outcome ReactionRunner::run(const CarryOut& carryOut) {
    Outcome outcome;
    wakeConcerned();
    // What one reaction does may wake others. The earlier of those wait for the next call.
    for (auto next = awake_.begin(); next != awake_.end();) {
        const std::size_t position = awake_.extract(next).value();
        if (hasItsChance(position, carryOut, outcome.hasChanged)) {
            outcome.spent.push_back(position);
            const bool hasCountChanged = voiceCount_ != state_.voiceCount;
            wakeConcerned();
            if (hasCountChanged) // Under neither count will all have been asked.
                countsAsked_.clear();
        }
        next = awake_.upper_bound(position);
    }
    for (const std::size_t position : std::views::reverse(outcome.spent)) {
        pending.erase(std::ranges::lower_bound(pending, position));
        awake_.erase(position);
    }
    return outcome;
}

} // namespace fermata
