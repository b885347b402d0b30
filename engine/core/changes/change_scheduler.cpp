#include "engine/core/changes/change_scheduler.h"

#include "engine/core/inputs/control.h"
#include "model/text/names.h"

#include <numeric>

namespace fermata {
namespace {

/// A page with fewer objects is changed in too little time to be worth a thread.
constexpr std::size_t fewestObjectsForeseen = 200;

} // namespace

ChangeScheduler::ChangeScheduler(InstantStepper& stepper, PerformanceOptions options,
                                 Revisions revisions)
    : stepper_(stepper), options_(std::move(options)), revisions_(std::move(revisions)) {
    revisions_.noteStart(state_.compiled->score);
}

bool ChangeScheduler::runReaction(std::size_t position, const Reaction& reaction) {
    reactionDate_ = reactionDate_.value_or(state_.writtenNow());
    const ExpectedChange expected{state_.compiled->score, position, pastOf(state_), options_};
    std::optional<ChangeOutcome> ready = precompiler_.take(expected);
    return carryOut(reaction.id, reaction.edits, ready ? std::move(*ready) : expected.prepare());
}

void ChangeScheduler::reactionsHaveRun(std::size_t count, bool hasChanged) {
    if (count > 0)
        revisions_.noteReactions(std::exchange(reactionDate_, {}).value_or(state_.writtenNow()),
                                 state_.compiled->score, stepper_.reactions.pending);
    if (!hasChanged && (!predictor_ || state_.lastFired == state_.now))
        lookAhead();
}

bool ChangeScheduler::grantRequests() {
    const std::vector<Request> requests =
        std::exchange(stepper_.sequencer.processes().environment().requests, {});
    for (const Request& request : requests) {
        if (!request.edits.empty() && !stepper_.hasEnded())
            grantEdits(request);
        for (const std::string& event : request.fired)
            if (!stepper_.hasEnded())
                stepper_.sequencer.fireByHand(event, control::fire(event));
    }
    return !requests.empty();
}

void ChangeScheduler::grantEdits(const Request& request) {
    const Page& page = state_.page();
    for (const auto& [id, parent] : request.parents)
        if (const auto box = page.find(id); box && page[page[*box].parent].id != parent) {
            stepper_.writer.say(Word::Refused, request.id,
                                inQuotes(id) + " is not in " + inQuotes(parent));
            return;
        }
    if (change(request.id, request.edits))
        stepper_.sequencer.proceed();
}

bool ChangeScheduler::edit(const Message& message) {
    auto edits = control::editsIn(message);
    if (!edits) {
        stepper_.writer.say(Word::Refused, noObject, std::move(edits.error().message));
        return false;
    }
    stepper_.sequencer.catchUp();
    if (stepper_.hasEnded()) {
        stepper_.writer.say(Word::Refused, noObject, "the piece has ended");
        return false;
    }
    if (!change(noObject, *edits))
        return false;
    revisions_.noteEdits(std::move(*edits));
    return true;
}

void ChangeScheduler::lookAhead() {
    const ProcessEnvironment& environment = stepper_.sequencer.processes().environment();
    const std::vector<std::size_t>& pending = stepper_.reactions.pending;
    WorkerPool* workers = environment.jobs->workers();
    if (workers == nullptr || state_.now < environment.heardFrom || pending.empty() ||
        state_.objects.size() < fewestObjectsForeseen)
        return;
    if (!predictor_)
        predictor_.emplace(*state_.compiled, pending);
    std::vector<ExpectedChange> expected;
    for (auto& [reaction, past] : predictor_->predictions(state_, pending))
        expected.push_back({state_.compiled->score, reaction, std::move(past), options_});
    precompiler_.expect(std::move(expected), *workers);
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
        stepper_.writer.say(Word::Refused, id, std::move(outcome.error().message));
        return false;
    }
    stepper_.writer.say(Word::Change, id, joined(edits, formatEdit, "; "));
    adopt(std::move(*outcome));
    return true;
}

void ChangeScheduler::setOptions(PerformanceOptions options) {
    options_ = std::move(options);
    const auto hasHappened = [this](ObjectIndex index) { return state_.objects[index].hasStarted; };
    Change same{compileToResume(*state_.compiled->score, hasHappened, options_),
                std::vector<ObjectIndex>(state_.objects.size())};
    std::iota(same.origins.begin(), same.origins.end(), rootIndex);
    adopt(std::move(same));
}

void ChangeScheduler::adopt(Change change) {
    stepper_.sequencer.adopt(std::move(change.compiled), change.origins);
    stepper_.reactions.conditions.forgetObjects();
    predictor_.reset();
}

} // namespace fermata
