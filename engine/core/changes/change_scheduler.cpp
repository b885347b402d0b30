#include "engine/core/changes/change_scheduler.h"

#include "engine/core/inputs/control.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fermata {
namespace {

/// A change that the music keeps overtaking is then made at once, and the music waits for it.
constexpr int mostJobsForAChange = 3;
/// So are changes that come faster than they can be prepared.
constexpr std::size_t mostChangesWaiting = 32;

/// Whether edits tie a box to one that has started or ended in the present instant. They could not
/// be kept at any later one.
bool tieToThePresent(std::span<const Edit> edits, const PerformanceState& state) {
    const auto isPresent = [&](const std::string& id) {
        const auto index = state.page().find(id);
        return index && (state.timeOf(startOf(*index)) == state.now ||
                         state.timeOf(endOf(*index)) == state.now);
    };
    return std::ranges::any_of(edits, [&](const Edit& step) {
        const auto* relate = std::get_if<edit::Relate>(&step);
        return relate != nullptr && relate->type != RelationType::Before &&
               (isPresent(relate->a) || isPresent(relate->b));
    });
}

} // namespace

ChangeScheduler::ChangeScheduler(InstantStepper& stepper, PerformanceOptions options,
                                 Revisions revisions)
    : stepper_(stepper), options_(std::move(options)), revisions_(std::move(revisions)) {
    revisions_.noteStart(state_.compiled->score);
}

bool ChangeScheduler::isLarge() const {
    return state_.objects.size() + state_.compiled->score->templates->objects.size() >
           mostObjectsOfASmallScore;
}

bool ChangeScheduler::isRevising() const {
    return !std::ranges::all_of(queue_, [](const ChangeRequest& request) {
        return std::holds_alternative<ProcessRequest>(request);
    });
}

bool ChangeScheduler::runReaction(std::size_t position, const Reaction& /*reaction*/) {
    spentAt_ = spentAt_.value_or(state_.writtenNow());
    return request(ReactionAt{position});
}

void ChangeScheduler::reactionsHaveRun(std::span<const std::size_t> spent, bool hasChanged) {
    spent_.insert(spent_.end(), spent.begin(), spent.end());
    if (!spent.empty())
        spentAt_ = spentAt_.value_or(state_.writtenNow());
    noteSpentReactions();

    if (hasChanged || !queue_.empty() || jobs_ == nullptr || jobs_->workers() == nullptr ||
        !isLarge())
        return;
    if (!precompiler_)
        precompiler_.emplace(stepper_, *jobs_->workers());
    precompiler_->lookAhead(options_);
}

bool ChangeScheduler::grantRequests() {
    const auto fire = [this] {
        for (const std::string& event : std::exchange(toFire_, {}))
            if (!stepper_.hasEnded())
                stepper_.sequencer.fireByHand(event, control::fire(event), /*isByPerformer=*/false);
    };
    auto requests = std::exchange(stepper_.sequencer.processes().environment().requests, {});
    const bool hasAny = !requests.empty() || !toFire_.empty();
    fire();
    for (ProcessRequest& asked : requests) {
        const bool followsAnEdit = std::ranges::any_of(queue_, [&](const ChangeRequest& waiting) {
            return idOf(waiting, *state_.compiled->score) == asked.id;
        });
        if (asked.edits.empty() && !followsAnEdit)
            toFire_ = std::move(asked.fired);
        else if (!stepper_.hasEnded() && request(std::move(asked)))
            stepper_.sequencer.proceed();
        fire();
    }
    return hasAny;
}

bool ChangeScheduler::edit(const Message& message) {
    return request(OutsideEdit{message});
}

bool ChangeScheduler::request(ChangeRequest request) {
    queue_.push_back(std::move(request));
    return proceed();
}

bool ChangeScheduler::followJob() {
    if (!job_ || job_->stage == Job::Stage::Pending)
        return false;
    stepper_.sequencer.catchUp();
    if (stepper_.hasEnded())
        return false;

    const ScoreTime date = state_.writtenNow();
    const std::size_t reactions = queuedReactions().size();
    // A take that was written by hand can abandon a job, which no performance does.
    const bool isDone = job_->stage == Job::Stage::Done;
    const std::optional<bool> hasSwapped =
        isDone ? swapIn(std::exchange(job_, nullptr)) : std::nullopt;
    job_.reset();
    if (hasSwapped)
        finishFirst();
    const bool hasChanged = proceed() || hasSwapped == true;
    if (queuedReactions().size() < reactions)
        spentAt_ = date;
    noteSpentReactions();
    return hasChanged;
}

bool ChangeScheduler::proceed() {
    bool hasChanged = false;
    while (!queue_.empty() && !job_)
        if (const std::optional<bool> outcome = attempt()) {
            hasChanged = hasChanged || *outcome;
            finishFirst();
        }
    return hasChanged;
}

std::optional<bool> ChangeScheduler::attempt() {
    const ChangeRequest& request = queue_.front();
    if (const auto* process = std::get_if<ProcessRequest>(&request);
        process && process->edits.empty())
        return false;
    if (jobs_ == nullptr)
        return makeAtOnce(request);

    // Every attempt takes a number, so that a replay counts as the performance did.
    const JobId id = jobs_->nextId(noObject, state_.time);
    if (const auto* reaction = std::get_if<ReactionAt>(&request); reaction && precompiler_)
        if (auto ready = precompiler_->take(*reaction))
            if (const std::optional<bool> outcome = swapIn(std::move(ready)))
                return outcome;
    if (jobs_->workers() != nullptr ? !isWorthAJob(request) : !jobs_->isInTake(id))
        return makeAtOnce(request);

    ++jobsTried_;
    stepper_.sequencer.catchUp();
    job_ = std::make_shared<ChangeJob>(request, state_.writtenNow().roundedUp(), state_.progress(),
                                       stepper_.sequencer.cues().triggers().share(), options_);
    jobs_->defer(id, job_);
    return std::nullopt;
}

bool ChangeScheduler::isWorthAJob(const ChangeRequest& request) const {
    if (jobsTried_ == mostJobsForAChange || queue_.size() > mostChangesWaiting)
        return false;
    // What the score asks of itself is better made in its own instant, as `check` takes it to be.
    if (const auto* reaction = std::get_if<ReactionAt>(&request))
        return isLarge() &&
               !tieToThePresent((*state_.compiled->score->reactions)[reaction->position].edits,
                                state_);
    if (const auto* process = std::get_if<ProcessRequest>(&request))
        return isLarge() && !tieToThePresent(process->edits, state_);
    return true;
}

bool ChangeScheduler::makeAtOnce(const ChangeRequest& request) {
    auto edits = editsOf(request, *state_.compiled->score);
    if (edits && std::holds_alternative<OutsideEdit>(request))
        stepper_.sequencer.catchUp();
    if (!edits || (stepper_.hasEnded() && std::holds_alternative<OutsideEdit>(request))) {
        refuse(edits ? std::string{pieceHasEnded} : std::move(edits.error().message));
        return false;
    }
    ChangeOutcome change = prepareChange(*state_.compiled->score, *edits, pastOf(state_), options_);
    if (change)
        change = fitToPlayed(state_, std::move(*change));
    if (!change) {
        refuse(std::move(change.error().message));
        return false;
    }
    stepper_.writer.say(Word::Change, idOf(request, *state_.compiled->score),
                        describeEdits(*edits));
    dispose(state_.compiled);
    stepper_.sequencer.adopt(std::move(change->compiled), change->origins);
    noteChange(std::move(*edits));
    return true;
}

std::optional<bool> ChangeScheduler::swapIn(std::shared_ptr<ChangeJob> job) {
    std::optional<bool> hasChanged;
    if (!job->prepared) {
        refuse(std::move(job->detail));
        hasChanged = false;
    } else if (job->prepared->catchUp(stepper_.sequencer, state_)) {
        stepper_.writer.say(Word::Change, idOf(queue_.front(), *state_.compiled->score),
                            std::move(job->detail));
        job->prepared->swapInto(stepper_.sequencer);
        noteChange(std::move(job->edits));
        hasChanged = true;
    }
    dispose(std::move(job));
    return hasChanged;
}

void ChangeScheduler::noteChange(std::vector<Edit> edits) {
    if (std::holds_alternative<OutsideEdit>(queue_.front()))
        revisions_.noteEdits(std::move(edits));
    forgetFormerScore();
}

void ChangeScheduler::forgetFormerScore() {
    stepper_.reactions.conditions.forgetObjects();
    if (precompiler_)
        precompiler_->followChange();
}

void ChangeScheduler::refuse(std::string reason) {
    stepper_.writer.say(Word::Refused, idOf(queue_.front(), *state_.compiled->score),
                        std::move(reason));
}

void ChangeScheduler::finishFirst() {
    if (const auto* process = std::get_if<ProcessRequest>(&queue_.front()))
        toFire_.insert(toFire_.end(), process->fired.begin(), process->fired.end());
    queue_.pop_front();
    jobsTried_ = 0;
}

void ChangeScheduler::cancel(std::string_view reason) {
    if (job_) {
        job_->isCancelled = true;
        dispose(std::exchange(job_, nullptr));
    }
    for (; !queue_.empty(); queue_.pop_front())
        if (const auto* process = std::get_if<ProcessRequest>(&queue_.front());
            !process || !process->edits.empty())
            refuse(std::string{reason});
}

std::vector<std::size_t> ChangeScheduler::queuedReactions() const {
    std::vector<std::size_t> positions;
    for (const ChangeRequest& request : queue_)
        if (const auto* reaction = std::get_if<ReactionAt>(&request))
            positions.push_back(reaction->position);
    return positions;
}

void ChangeScheduler::noteSpentReactions() {
    if (!spentAt_ || !mayJump_)
        return;
    // One whose edits are still being prepared would get another chance after a jump.
    const std::vector<std::size_t> queued = queuedReactions();
    std::vector<std::size_t> done = std::exchange(spent_, queued);
    std::erase_if(done,
                  [&](std::size_t position) { return std::ranges::count(queued, position) > 0; });
    revisions_.noteReactions(*std::exchange(spentAt_, std::nullopt), state_.compiled->score,
                             std::move(done));
}

void ChangeScheduler::setOptions(PerformanceOptions options) {
    options_ = std::move(options);
    recompile([this](ObjectIndex index) { return state_.objects[index].hasStarted; });
}

void ChangeScheduler::prepareToUndo(ScoreTime since) {
    const auto isRecent = [&](ObjectIndex index) { return state_.timeOf(startOf(index)) >= since; };
    const std::vector<bool> waits = interactiveEvents(*state_.compiled->score, options_);
    for (ObjectIndex index = 0; index < waits.size(); ++index)
        if (waits[index] && isRecent(index) && !state_.compiled->isInteractive[index])
            recompile([&](ObjectIndex event) {
                return state_.objects[event].hasStarted && !isRecent(event);
            });
    forgetFormerScore();
}

void ChangeScheduler::recompile(const std::function<bool(ObjectIndex)>& hasHappened) {
    dispose(state_.compiled);
    std::vector<ObjectIndex> same(state_.objects.size());
    std::iota(same.begin(), same.end(), rootIndex);
    stepper_.sequencer.adopt(compileToResume(*state_.compiled->score, hasHappened, options_), same);
    forgetFormerScore();
}

void ChangeScheduler::dispose(std::shared_ptr<const void> unwanted) const {
    if (jobs_ != nullptr)
        jobs_->dispose(std::move(unwanted));
}

} // namespace fermata
