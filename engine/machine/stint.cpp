#include "engine/machine/stint.h"

#include "engine/processes/improviser_run.h"
#include "model/text/names.h"

#include <algorithm>

namespace fermata {
namespace {

/// The options for the first stretch of a performance, which is silent if it starts from a date.
PerformanceOptions openingOptions(const PerformanceOptions& options) {
    return options.from > Millis{0} ? PerformanceOptions{.automatic = true} : options;
}

std::unique_ptr<const Piece> compile(Score score, const PerformanceOptions& options) {
    std::vector<bool> waits = interactiveEvents(score, options);
    return std::make_unique<const Piece>(std::move(score), std::move(waits));
}

std::string firstMidiOutput(const Score& score) {
    const auto port = std::ranges::find(score.outputs, Protocol::Midi, &Port::protocol);
    return port == score.outputs.end() ? "" : port->name;
}

bool mayEndANote(const Message& message) {
    return message.type == MessageType::NoteOff ||
           (message.arguments.size() > 1 && numberIn(message.arguments.back()) == 0.0 &&
            (message.type == MessageType::NoteOn || message.type == MessageType::Osc));
}

} // namespace

Stint::Stint(Score score, const PerformanceOptions& options, std::shared_ptr<ErrandDesk> errands,
             Revisions revisions)
    : options_(options), situation_(compile(std::move(score), openingOptions(options)), Time{0}),
      outlet_(firstMidiOutput(*situation_.piece->score)),
      rearranger_(situation_, sequencer_, outlet_, openingOptions(options)),
      clock_(Time{0}, openingOptions(options).speed), revisions_(std::move(revisions)),
      errands_(std::move(errands)) {
    revisions_.noteStart(situation_.piece->score);
    Venue& venue = sequencer_.rack().venue();
    venue.chance = Chance{options.seed};
    venue.errands = errands_;
    venue.clock = &clock_;
    venue.answer = [this](const Term& question) { return rearranger_.answer(question); };
    primeOracles(venue);
}

void Stint::runUp() {
    Recall recall{situation_};
    sequencer_.rack().coastUntil(options_.from);
    advanceTo(options_.from - Time{1}, recall);
    if (finished())
        return;

    situation_.time = {};
    situation_.now = options_.from;
    clock_ = ScoreClock{options_.from, options_.speed};
    rearranger_.recast(options_);
    outlet_.aim(recall, situation_.time, situation_.now);
    recall.dropWhatEndsNow(situation_, sequencer_);
    outlet_.forget();
    recall_.emplace(std::move(recall));
}

void Stint::beginAt(Time time, bool paused) {
    situation_.time = time;
    clock_.setPaused(time, situation_.now, paused);
}

std::optional<Time> Stint::nextTime() const {
    if (finished())
        return std::nullopt;
    if (isOpen_ || (recall_ && !clock_.isPaused()))
        return situation_.time;
    const Time position = sequencer_.nextTime();
    const auto time = position == Marking::never ? std::nullopt : clock_.timeOf(position);
    return time ? std::optional{std::max(*time, situation_.time)} : std::nullopt;
}

void Stint::advanceTo(Time time, TraceSink& trace) {
    for (auto next = nextTime(); next && *next <= time; next = nextTime()) {
        openInstant(*next, trace);
        closeInstant();
    }
}

void Stint::openInstant(Time time, TraceSink& trace) {
    if (!std::exchange(isOpen_, true)) {
        situation_.time = time;
        // At high speed the clock can step over an instant, which must not be skipped.
        situation_.now =
            std::max(situation_.now, std::min(clock_.positionAt(time), sequencer_.nextTime()));
    }
    outlet_.aim(trace, situation_.time, situation_.now);
    if (!clock_.isPaused())
        proceed();
}

void Stint::proceed() {
    if (recall_) {
        recall_->announce(sequencer_, outlet_);
        recall_.reset();
    }
    sequencer_.proceed();
}

void Stint::closeInstant() {
    isOpen_ = false;
    while (!clock_.isPaused()) {
        const bool hasMoved = sequencer_.finishInstant();
        const bool hasNews = std::exchange(hasNews_, false) || hasMoved;
        if (finished())
            return;
        const bool hasReacted = hasNews && react();
        if (!grantRequests() && !hasReacted)
            return;
        sequencer_.proceed();
    }
}

bool Stint::grantRequests() {
    const std::vector<Request> requests = std::exchange(sequencer_.rack().venue().requests, {});
    for (const Request& request : requests) {
        if (!request.edits.empty() && !finished())
            grantEdits(request);
        for (const std::string& event : request.fired)
            if (!finished())
                sequencer_.fireByHand(event, control::fire(event));
    }
    hasNews_ = hasNews_ || !requests.empty();
    return !requests.empty();
}

void Stint::grantEdits(const Request& request) {
    const Page& page = situation_.page();
    for (const auto& [id, parent] : request.parents)
        if (const auto box = page.find(id); box && page[page[*box].parent].id != parent) {
            outlet_.say(Word::Refused, request.id, inQuotes(id) + " is not in " + inQuotes(parent));
            return;
        }
    if (rearranger_.change(request.id, request.edits))
        sequencer_.proceed();
}

bool Stint::react() {
    const std::size_t pending = rearranger_.pending().size();
    const Time date = situation_.writtenNow();
    const bool hasChanged = rearranger_.react();
    if (rearranger_.pending().size() < pending)
        revisions_.noteReactions(date, situation_.piece->score, rearranger_.pending());
    return hasChanged;
}

void Stint::hear(const Input& input) {
    if (rearranger_.hear(input)) {
        hasNews_ = true;
        sequencer_.loops().disturb();
    }
    if (!clock_.isPaused())
        sequencer_.hear(input);
    else if (sequencer_.cues().isTrigger(input))
        outlet_.ignore(input.message, "the piece is paused");
    // A key that is let go during a pause must not stay down after it.
    if (!clock_.isPaused() || mayEndANote(input.message))
        sequencer_.rack().hear(input);
}

void Stint::receive(const Receipt& receipt) {
    errands_->receive(receipt);
    sequencer_.rack().wake(receipt.ticket.id);
}

void Stint::fire(const Message& request) {
    const auto* id = request.arguments.size() == 1
                         ? std::get_if<std::string>(&request.arguments.front())
                         : nullptr;
    if (id == nullptr)
        outlet_.ignore(request, "it needs the id of one event");
    else if (clock_.isPaused())
        outlet_.ignore(request, "the piece is paused");
    else
        sequencer_.fireByHand(*id, request);
}

void Stint::end() {
    if (!recall_) // Otherwise its boxes have only started in silence.
        sequencer_.ensemble().endAll();
    isStopped_ = true;
}

void Stint::setPaused(bool paused) {
    if (paused == clock_.isPaused())
        return;
    if (paused)
        closeInstant();
    if (finished())
        return;

    clock_.setPaused(situation_.time, situation_.now, paused);
    outlet_.say(paused ? Word::Paused : Word::Resumed, noObject);
    sequencer_.rack().setPaused(paused);
    if (paused) {
        outlet_.silence();
        return;
    }
    outlet_.restore([this](const std::string& id) {
        return std::ranges::any_of(situation_.playing, [&](ObjectIndex index) {
            return situation_.page()[index].id == id;
        });
    });
    proceed();
}

void Stint::setSpeed(const Message& message) {
    const auto asked = control::speedIn(message);
    if (!asked) {
        outlet_.ignore(message, asked.error().message);
        return;
    }
    clock_.setSpeed(situation_.time, situation_.now, *asked);
    const std::string text =
        formatMessage({.address = message.address, .arguments = message.arguments});
    outlet_.say(Word::Speed, noObject, text.substr(message.address.size() + 1));
}

void Stint::edit(const Message& message) {
    auto edits = control::editsIn(message);
    if (!edits) {
        outlet_.say(Word::Refused, noObject, std::move(edits.error().message));
        return;
    }
    sequencer_.catchUp();
    if (finished()) {
        outlet_.say(Word::Refused, noObject, "the piece has ended");
    } else if (rearranger_.change(noObject, *edits)) {
        revisions_.noteEdits(std::move(*edits));
        if (!clock_.isPaused())
            sequencer_.proceed();
    }
}

Result<std::unique_ptr<Stint>> Stint::successor(Millis date) const {
    PerformanceOptions options = options_;
    options.from = date;
    options.speed = clock_.speed();
    Revisions revisions = revisions_.before(date);
    Score score = revisions.score();
    auto next = std::make_unique<Stint>(std::move(score), options, errands_, std::move(revisions));
    if (date > Millis{0})
        next->runUp();
    if (next->finished())
        return failure("the score ends before that date");
    next->beginAt(situation_.time, clock_.isPaused());
    return next;
}

Millis Stint::lastCue() const {
    const std::vector<bool> isCue = interactiveEvents(score(), options_);
    Millis latest{0};
    for (ObjectIndex index = 0; index < isCue.size(); ++index)
        if (isCue[index] && situation_.objects[index].hasStarted)
            latest = std::max(latest, situation_.page()[index].start);
    return latest;
}

void Stint::reportWaiting(TraceSink& trace) const {
    if (finished())
        return;
    for (const ObjectIndex event : sequencer_.cues().waitingEvents())
        trace.record({situation_.time,
                      situation_.now,
                      Word::Waiting,
                      situation_.page()[event].id,
                      std::nullopt,
                      {}});
}

Status Stint::status() const {
    std::vector<std::string> store;
    store.reserve(situation_.store.size());
    for (const ObjectIndex constraint : situation_.store)
        store.push_back(situation_.page()[constraint].id);
    return {.score = situation_.piece->score,
            .time = situation_.time,
            .position = situation_.now,
            .speed = clock_.speed(),
            .paused = clock_.isPaused(),
            .finished = finished(),
            .date = situation_.writtenNow(),
            .dateLimit = situation_.nextDate(),
            .from = options_.from,
            .lastCue = finished() ? lastCue() : Millis{0},
            .store = std::move(store),
            .cues = finished() ? std::vector<CueStatus>{} : sequencer_.cues().status(),
            .glimpses = sequencer_.rack().glimpses()};
}

} // namespace fermata
