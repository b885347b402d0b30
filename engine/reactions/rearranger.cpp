#include "engine/reactions/rearranger.h"

#include "model/text/names.h"

#include <numeric>

namespace fermata {
namespace {

/// A page with fewer objects is changed in too little time to be worth a thread.
constexpr std::size_t fewestObjectsForeseen = 200;

} // namespace

Rearranger::Rearranger(Situation& situation, Sequencer& sequencer, Outlet& outlet,
                       PerformanceOptions options)
    : situation_(situation), sequencer_(sequencer), outlet_(outlet), options_(std::move(options)) {
    if (!pending().empty() && situation.objects.size() >= fewestObjectsForeseen)
        foresight_ = std::make_unique<Foresight>();
}

bool Rearranger::react() {
    const bool hasChanged = reactor_.run([this](std::size_t position, const Reaction& reaction) {
        return carryOut(reaction.id, reaction.edits, outcomeOf(position));
    });
    if (!hasChanged && (!lookout_ || situation_.lastFired == situation_.now))
        lookAhead();
    return hasChanged;
}

ChangeOutcome Rearranger::outcomeOf(std::size_t reaction) {
    const Prospect prospect{situation_.piece->score, reaction, pastOf(situation_), options_};
    std::optional<ChangeOutcome> ready = foresight_ ? foresight_->take(prospect) : std::nullopt;
    return ready ? std::move(*ready) : prospect.prepare();
}

void Rearranger::lookAhead() {
    if (!foresight_ || pending().empty() || situation_.objects[rootIndex].hasEnded)
        return;
    if (!lookout_)
        lookout_.emplace(*situation_.piece, pending());
    std::vector<Prospect> prospects;
    for (auto& [reaction, past] : lookout_->sightings(situation_, pending()))
        prospects.push_back({situation_.piece->score, reaction, std::move(past), options_});
    foresight_->expect(std::move(prospects));
}

bool Rearranger::change(const std::string& id, std::span<const Edit> edits) {
    return carryOut(id, edits,
                    prepareChange(*situation_.piece->score, edits, pastOf(situation_), options_));
}

bool Rearranger::carryOut(const std::string& id, std::span<const Edit> edits,
                          ChangeOutcome outcome) {
    if (outcome)
        outcome = fitToPlayed(situation_, std::move(*outcome));
    if (!outcome) {
        outlet_.say(Word::Refused, id, std::move(outcome.error().message));
        return false;
    }
    outlet_.say(Word::Change, id, joined(edits, formatEdit, "; "));
    adopt(std::move(*outcome));
    return true;
}

void Rearranger::recast(PerformanceOptions options) {
    options_ = std::move(options);
    const auto hasHappened = [this](ObjectIndex index) {
        return situation_.objects[index].hasStarted;
    };
    Change same{resumedPiece(*situation_.piece->score, hasHappened, options_),
                std::vector<ObjectIndex>(situation_.objects.size())};
    std::iota(same.origins.begin(), same.origins.end(), rootIndex);
    adopt(std::move(same));
}

void Rearranger::adopt(Change change) {
    sequencer_.adopt(std::move(change.piece), change.origins);
    reactor_.conditions.forgetObjects();
    lookout_.reset();
}

} // namespace fermata
