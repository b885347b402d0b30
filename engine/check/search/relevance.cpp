#include "engine/check/search/relevance.h"

#include "model/validation/mentions.h"

#include <algorithm>

namespace fermata {

Relevance::Relevance(const Score& score, const Alphabet& alphabet)
    : aboutSignals_(score.signals.size()), isTimely_(score.signals.size()) {
    std::unordered_map<std::string_view, std::size_t> signals;
    for (const Signal& signal : score.signals)
        signals.emplace(signal.name, signals.size());
    const auto note = [&](const Expression& condition, std::size_t asker, bool isTimely) {
        forEachTerm(condition.root(), [&](const Term& term) {
            if (asksAboutObject(term.op))
                aboutObjects_.push_back({asker, &term});
            if (const auto signal = signals.find(term.name);
                asksAboutSignal(term.op) && signal != signals.end()) {
                aboutSignals_[signal->second].push_back({asker, &term});
                isTimely_[signal->second] = isTimely_[signal->second] || isTimely;
            }
        });
    };
    for (const Expression& claim : score.properties)
        note(claim, property, true);
    bool mayAddCues = false;
    for (std::size_t position = 0; position < score.reactions->size(); ++position) {
        const Reaction& reaction = (*score.reactions)[position];
        note(reaction.when, position, true);
        if (reaction.provided)
            note(*reaction.provided, position, false);
        mayAddCues = mayAddCues || std::ranges::any_of(reaction.edits, bringsContent);
    }
    keepsIdleLines_ =
        mayAddCues ||
        std::ranges::any_of(score.page.objects,
                            [](const Object& object) { return object.loop.has_value(); }) ||
        std::ranges::any_of(alphabet.letters,
                            [](const Letter& letter) { return letter.triggers.size() > 1; });
}

bool Relevance::isOpen(std::size_t asker, std::span<const std::size_t> pending) {
    return asker == property || std::ranges::binary_search(pending, asker);
}

std::vector<std::pair<ObjectIndex, Op>> Relevance::questions(const CompiledScore& compiled,
                                                             std::span<const std::size_t> pending) {
    auto& objects = askedObjects_[&compiled];
    while (objects.size() < aboutObjects_.size())
        objects.push_back(compiled.find(aboutObjects_[objects.size()].term->name));

    std::vector<std::pair<ObjectIndex, Op>> open;
    for (std::size_t i = 0; i < objects.size(); ++i)
        if (objects[i] && isOpen(aboutObjects_[i].asker, pending))
            open.emplace_back(*objects[i], aboutObjects_[i].term->op);
    std::ranges::sort(open);
    return open;
}

std::vector<Snapshot::SignalState>
Relevance::signalsAsked(const Signals& signals, std::span<const std::size_t> pending) const {
    std::vector<Snapshot::SignalState> states(aboutSignals_.size());
    for (std::size_t signal = 0; signal < states.size(); ++signal)
        for (const auto& [asker, term] : aboutSignals_[signal]) {
            if (isOpen(asker, pending) && term->op == Op::Heard)
                states[signal].wasHeard = signals.wasHeard(term->name);
            else if (isOpen(asker, pending))
                states[signal].value = signals.valueOf(term->name);
        }
    return states;
}

bool Relevance::isAskedBy(std::size_t reaction, std::size_t signal) const {
    return std::ranges::count(aboutSignals_[signal], reaction, &Question::asker) > 0;
}

bool Relevance::track(const TrackedPoint& point, Ticks age) {
    Ticks& tracked = trackedAges_[point];
    if (tracked >= age)
        return true;
    // A limit that has proved too short is doubled, so that the search starts over only a few
    // times.
    tracked = std::min(std::max(age, 2 * tracked), Timer::endless);
    trackedPoints_.clear();
    return false;
}

Ticks Relevance::lastFiredAgeTracked() const {
    const auto found = trackedAges_.find({});
    return found == trackedAges_.end() ? 0 : found->second;
}

const std::vector<std::pair<Point, Ticks>>&
Relevance::trackedPointsOf(const CompiledScore& compiled) {
    const auto [entry, isNew] = trackedPoints_.try_emplace(&compiled);
    if (isNew)
        for (const auto& [point, age] : trackedAges_)
            if (const auto index = compiled.page().find(point.object))
                entry->second.emplace_back(point.isEnd ? endOf(*index) : startOf(*index), age);
    return entry->second;
}

} // namespace fermata
