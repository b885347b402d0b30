#include "petri/marking.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace fermata {

static_assert(!std::is_convertible_v<Time, ScoreTime> && !std::is_convertible_v<ScoreTime, Time>,
              "The score's clock and the performer's time must not mix");

namespace {

bool isNeeded(const Place& place) {
    return place.atLeast && !place.isHurried;
}

} // namespace

Marking::Marking(const Net& net) : net_(&net) {
    states_.reserve(net.transitions.size());
    for (MomentIndex moment = 0; moment < net.transitions.size(); ++moment)
        states_.push_back(initialState(moment));
}

Marking::State Marking::initialState(MomentIndex moment) const {
    State state;
    state.missing = moment == net_->regions[net_->transitions[moment].region].first ? 1 : 0;
    for (const std::uint32_t input : net_->inputs[moment])
        state.missing += isNeeded(net_->places[input]) ? 1 : 0;
    return state;
}

std::optional<std::pair<Marking::Step, ScoreTime>> Marking::nextStep(MomentIndex moment) const {
    const State& state = states_[moment];
    if (state.missing > 0 || state.phase == Phase::Fired)
        return std::nullopt;

    std::pair next{Step::Fire, std::max(state.opens, std::min(state.due, state.deadline))};
    if (state.heldAt != never)
        next.second = state.deadline > state.heldAt ? state.deadline : never;
    else if (state.phase == Phase::Released)
        next.second = state.opens;
    else if (state.phase == Phase::Armed)
        next = {Step::TimeOut, state.deadline};
    else if (net_->transitions[moment].isCue)
        next = {Step::Arm, state.opens};
    return next.second == never ? std::nullopt : std::optional{next};
}

void Marking::set(MomentIndex moment, const State& state) {
    if (const auto before = nextStep(moment))
        agendas_[static_cast<std::size_t>(before->first)].erase({before->second, moment});
    states_[moment] = state;
    if (const auto after = nextStep(moment))
        agendas_[static_cast<std::size_t>(after->first)].emplace(after->second, moment);
}

template <class Change>
void Marking::update(MomentIndex moment, const Change& change) {
    if (isInBulk_) {
        change(states_[moment]);
        return;
    }
    State state = states_[moment];
    if (isOnTrial_)
        undo_.emplace_back(moment, state);
    change(state);
    set(moment, state);
}

void Marking::start(const Region& region, ScoreTime now) {
    update(region.first, [&](State& state) {
        state.missing = 0;
        state.opens = state.deadline = now;
    });
}

void Marking::clear(const Region& region) {
    for (MomentIndex moment = region.first; moment <= region.last; ++moment)
        update(moment, [&](State& state) { state = initialState(moment); });
}

ScoreTime Marking::nextTime() const {
    ScoreTime earliest = never;
    for (const auto& agenda : agendas_)
        if (!agenda.empty())
            earliest = std::min(earliest, agenda.begin()->first);
    return earliest;
}

ScoreTime Marking::nextTime(Step step) const {
    const auto& agenda = agendas_[static_cast<std::size_t>(step)];
    return agenda.empty() ? never : agenda.begin()->first;
}

std::optional<MomentIndex> Marking::next(Step step, ScoreTime now) const {
    const auto& agenda = agendas_[static_cast<std::size_t>(step)];
    if (agenda.empty() || agenda.begin()->first > now)
        return std::nullopt;
    return agenda.begin()->second;
}

bool Marking::allScheduled(const std::function<bool(MomentIndex)>& test) const {
    return std::ranges::all_of(agendas_, [&](const std::set<Entry>& agenda) {
        return std::ranges::all_of(agenda, test, &Entry::second);
    });
}

bool Marking::anyDue(ScoreTime time, const std::function<bool(MomentIndex)>& test) const {
    for (const std::set<Entry>& agenda : agendas_)
        for (auto entry = agenda.begin(); entry != agenda.end() && entry->first <= time; ++entry)
            if (test(entry->second))
                return true;
    return false;
}

void Marking::arm(MomentIndex cue) {
    update(cue, [](State& state) { state.phase = Phase::Armed; });
}

void Marking::release(MomentIndex cue, ScoreTime now) {
    update(cue, [&](State& state) {
        state.phase = Phase::Released;
        state.opens = std::max(state.opens, now);
    });
}

void Marking::fire(MomentIndex moment, ScoreTime now) {
    update(moment, [](State& state) { state.phase = Phase::Fired; });
    for (const std::uint32_t output : net_->outputs[moment]) {
        const Place& place = net_->places[output];
        const Transition& target = net_->transitions[place.to];
        update(place.to, [&](State& state) {
            if (isNeeded(place)) {
                --state.missing;
                state.opens = std::max(state.opens, now + *place.atLeast);
            }
            if (place.atMost)
                state.deadline = std::min(state.deadline, now + *place.atMost);
            if (place.isPredecessor)
                state.due = std::max(state.due, now + target.lead);
            if (place.keepsLength)
                state.due = std::max(state.due, now + target.date - net_->transitions[moment].date);
        });
    }
}

void Marking::hold(MomentIndex moment, ScoreTime now) {
    update(moment, [&](State& state) { state.heldAt = now; });
}

void Marking::resume(MomentIndex moment, ScoreTime now) {
    update(moment, [&](State& state) {
        state.heldAt = never;
        state.opens = std::max(state.opens, now);
    });
}

void Marking::expire(MomentIndex moment, ScoreTime now) {
    update(moment, [&](State& state) { state.deadline = now; });
}

void Marking::inBulk(const std::function<void()>& work) {
    isInBulk_ = true;
    work();
    isInBulk_ = false;
    agendas_ = {};
    for (MomentIndex moment = 0; moment < states_.size(); ++moment)
        if (const auto next = nextStep(moment))
            agendas_[static_cast<std::size_t>(next->first)].emplace(next->second, moment);
}

void Marking::beginTrial() {
    isOnTrial_ = true;
}

void Marking::endTrial(bool keep) {
    isOnTrial_ = false;
    if (!keep)
        for (const auto& [moment, state] : std::views::reverse(undo_))
            set(moment, state);
    undo_.clear();
}

std::optional<ScoreTime> Marking::opening(MomentIndex moment) const {
    const State& state = states_[moment];
    return state.missing == 0 ? std::optional{state.opens} : std::nullopt;
}

} // namespace fermata
