#include "engine/processes/improviser_run.h"

#include "engine/machine/situation.h"
#include "model/text/numbers.h"

#include <algorithm>

namespace fermata {
namespace {

using Setting = ImproviserProcess::Setting;

Repertoire& primedOracle(Venue& venue, const std::string& id, const ImproviserProcess& process) {
    std::shared_ptr<Repertoire>& oracle =
        venue.oracles[process.oracle.empty() ? id : process.oracle];
    if (!oracle)
        oracle = std::make_shared<Repertoire>();
    oracle->prime(*venue.situation.piece->score, process);
    return *oracle;
}

/// The value that `message` gives a knob that follows `control`.
std::optional<double> turnOf(const Knob& knob, const Message& control, const Message& message) {
    const auto rest = argumentsAfter(control, message);
    auto value = rest && rest->size() == 1 ? numberIn(rest->front()) : std::nullopt;
    if (!value || std::isnan(*value))
        return std::nullopt;
    if (message.isMidi())
        *value *= knob.fullTurn / 127;
    const double steps = knob.isWhole ? 1 : 1000;
    return std::clamp(std::round(*value * steps) / steps, knob.least, knob.most);
}

} // namespace

void primeOracles(Venue& venue) {
    for (const Object& object : venue.situation.page().objects)
        for (const Process& process : object.content->processes)
            if (const auto* improviser = std::get_if<ImproviserProcess>(&process))
                primedOracle(venue, object.id, *improviser);
}

ImproviserRun::ImproviserRun(Seat seat, Shared<Content> content, const ImproviserProcess& process)
    : PlayingRun(std::move(seat), process.to), content_(std::move(content)), process_(process),
      repertoire_(primedOracle(this->seat().venue, this->seat().id, process)),
      chance_(this->seat().chance), settings_(process.settings), own_(repertoire_.learned()) {
    for (std::size_t i = 0; i < addresses_.size(); ++i)
        addresses_.at(i).address =
            "/" + this->seat().id + "/" + std::string{ImproviserProcess::knobs.at(i).name};
}

void ImproviserRun::listen(Time now, const Input& input) {
    const auto note = noteIn(input.message, process_.listen);
    if (!note) {
        turnKnobs(input.message);
        return;
    }
    repertoire_.hear(*note, seat().venue.inputs, seat().started + now, settings_[Setting::Gamma]);
    if (!note->isRelease())
        closings_.push_back(now + chordWindow);
}

void ImproviserRun::turnKnobs(const Message& message) {
    for (std::size_t i = 0; i < settings_.size(); ++i) {
        const Knob& knob = ImproviserProcess::knobs.at(i);
        auto value = turnOf(knob, addresses_.at(i), message);
        if (const auto& control = process_.controls.at(i); control && !value)
            value = turnOf(knob, control->pattern, message);
        if (!value || std::exchange(settings_.at(i), *value) == *value)
            continue;
        seat().say(Word::Tuned, std::string{knob.name} + "=" +
                                    (knob.isWhole ? std::to_string(std::lround(*value))
                                                  : formatDecimal(*value)));
    }
}

std::optional<Time> ImproviserRun::think(Time now) {
    repertoire_.settle(seat().started + now);
    while (!closings_.empty() && closings_.front() <= now)
        closings_.pop_front();

    const auto awaited = static_cast<std::size_t>(process_.notesAwaited);
    if (!beat_ && process_.plays && repertoire_.noteCount() >= awaited)
        beat_ = std::max(now, repertoire_.nextBeat() - seat().started);
    if (beat_ && *beat_ <= now)
        playSlice(now);
    if (closings_.empty())
        return beat_;
    return std::min(closings_.front(), beat_.value_or(Time::max()));
}

void ImproviserRun::playSlice(Time now) {
    FactorOracle& oracle = repertoire_.oracle();
    state_ = oracle.choose(state_.value_or(oracle.last()), settings_[Setting::Alpha],
                           settings_[Setting::Beta], chance_);
    const Repertoire::Slice& slice = repertoire_.sliceOf(*state_);
    for (const Repertoire::Tone& tone : slice.tones)
        own_.add(tone.velocity);
    const auto tau = static_cast<std::size_t>(settings_[Setting::Tau]);
    for (const Repertoire::Tone& tone : slice.tones)
        schedule({.key = tone.key,
                  .velocity = own_.matched(tone.velocity, repertoire_.players(), tau),
                  .length = std::max<Time>(tone.length.value_or(slice.gap), Millis{1})},
                 now);
    beat_ = now + slice.gap;
}

void ImproviserRun::show(Glimpse& glimpse) const {
    glimpse.chords = repertoire_.chords();
    glimpse.state = state_;
}

} // namespace fermata
