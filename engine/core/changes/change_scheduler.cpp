#include "engine/core/changes/change_scheduler.h"

#include "model/text/names.h"

#include <numeric>

namespace fermata {
namespace {

/// A page with fewer objects is changed in too little time to be worth a thread.
constexpr std::size_t fewestObjectsForeseen = 200;

} // namespace

ChangeScheduler::ChangeScheduler(PerformanceState& state, Sequencer& sequencer, TraceWriter& writer,
                                 PerformanceOptions options)
    : state_(state), sequencer_(sequencer), writer_(writer), options_(std::move(options)) {
    if (!pending().empty() && state.objects.size() >= fewestObjectsForeseen)
        precompiler_ = std::make_unique<ChangePrecompiler>();
}

bool ChangeScheduler::react() {
    const bool hasChanged = reactions_.run([this](std::size_t position, const Reaction& reaction) {
        return carryOut(reaction.id, reaction.edits, outcomeOf(position));
    });
    if (!hasChanged && (!predictor_ || state_.lastFired == state_.now))
        lookAhead();
    return hasChanged;
}

ChangeOutcome ChangeScheduler::outcomeOf(std::size_t reaction) {
    const ExpectedChange prospect{state_.compiled->score, reaction, pastOf(state_), options_};
    std::optional<ChangeOutcome> ready = precompiler_ ? precompiler_->take(prospect) : std::nullopt;
    return ready ? std::move(*ready) : prospect.prepare();
}

void ChangeScheduler::lookAhead() {
    WorkerPool* workers = sequencer_.processes().environment().jobs->workers();
    if (!precompiler_ || workers == nullptr ||
        state_.now < sequencer_.processes().environment().heardFrom || pending().empty() ||
        state_.objects[rootIndex].hasEnded)
        return;
    if (!predictor_)
        predictor_.emplace(*state_.compiled, pending());
    std::vector<ExpectedChange> prospects;
    for (auto& [reaction, past] : predictor_->predictions(state_, pending()))
        prospects.push_back({state_.compiled->score, reaction, std::move(past), options_});
    precompiler_->expect(std::move(prospects), *workers);
}

bool ChangeScheduler::change(const std::string& id, std::span<const Edit> edits) {
    return carryOut(id, edits,
                    prepareChange(*state_.compiled->score, edits, pastOf(state_), options_));
}

bool ChangeScheduler::carryOut(const std::string& id, std::span<const Edit> edits,
                               ChangeOutcome outcome) {
    if (outcome)
        outcome = fitToPlayed(state_, std::move(*outcome));
    if (!outcome) {
        writer_.say(Word::Refused, id, std::move(outcome.error().message));
        return false;
    }
    writer_.say(Word::Change, id, joined(edits, formatEdit, "; "));
    adopt(std::move(*outcome));
    return true;
}

void ChangeScheduler::recast(PerformanceOptions options) {
    options_ = std::move(options);
    const auto hasHappened = [this](ObjectIndex index) { return state_.objects[index].hasStarted; };
    Change same{compileToResume(*state_.compiled->score, hasHappened, options_),
                std::vector<ObjectIndex>(state_.objects.size())};
    std::iota(same.origins.begin(), same.origins.end(), rootIndex);
    adopt(std::move(same));
}

void ChangeScheduler::adopt(Change change) {
    sequencer_.adopt(std::move(change.compiled), change.origins);
    reactions_.conditions.forgetObjects();
    predictor_.reset();
}

} // namespace fermata
