#include "engine/processes/improviser/improviser_run.h"

#include "engine/core/state/performance_state.h"
#include "model/text/numbers.h"

#include <algorithm>

namespace fermata {
namespace {

using Setting = ImproviserProcess::Setting;

/// By the name of the oracle, which improvisers may share.
using Oracles = std::map<std::string, LearnedMusic>;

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

LearnedMusic& ImproviserRun::prepare(ProcessEnvironment& environment, const std::string& id,
                                     const ImproviserProcess& process) {
    LearnedMusic& music =
        environment.shared<Oracles>()[process.oracle.empty() ? id : process.oracle];
    music.prime(*environment.state.compiled->score, process);
    return music;
}

ImproviserRun::ImproviserRun(ProcessContext context, const ImproviserProcess& process)
    : GenerativeRun(std::move(context), process.to), process_(process),
      music_(prepare(this->context().environment, this->context().id, process)),
      random_(this->context().random), settings_(process.settings), own_(music_.learned()) {
    for (std::size_t i = 0; i < addresses_.size(); ++i)
        addresses_.at(i).address =
            "/" + this->context().id + "/" + std::string{ImproviserProcess::knobs.at(i).name};
}

void ImproviserRun::listen(ScoreTime now, const Input& input) {
    const auto note = noteIn(input.message, process_.listen);
    if (!note) {
        turnKnobs(input.message);
        return;
    }
    music_.hear(*note, context().environment.inputs, context().started + now,
                settings_[Setting::Gamma]);
    if (!note->isRelease())
        chordEnds_.push_back(now + chordWindow);
}

void ImproviserRun::turnKnobs(const Message& message) {
    for (std::size_t i = 0; i < settings_.size(); ++i) {
        const Knob& knob = ImproviserProcess::knobs.at(i);
        auto value = turnOf(knob, addresses_.at(i), message);
        if (const auto& control = process_.controls.at(i); control && !value)
            value = turnOf(knob, control->pattern, message);
        if (!value || std::exchange(settings_.at(i), *value) == *value)
            continue;
        context().say(Word::Tuned, std::string{knob.name} + "=" +
                                       (knob.isWhole ? std::to_string(std::lround(*value))
                                                     : formatDecimal(*value)));
    }
}

std::optional<ScoreTime> ImproviserRun::decide(ScoreTime now) {
    music_.settle(context().started + now);
    while (!chordEnds_.empty() && chordEnds_.front() <= now)
        chordEnds_.pop_front();

    const auto awaited = static_cast<std::size_t>(process_.notesAwaited);
    if (!beat_ && process_.plays && music_.noteCount() >= awaited)
        beat_ = std::max(now, music_.nextBeat() - context().started);
    if (beat_ && *beat_ <= now)
        playSlice(now);
    if (chordEnds_.empty())
        return beat_;
    return std::min(chordEnds_.front(), beat_.value_or(ScoreTime::max()));
}

void ImproviserRun::playSlice(ScoreTime now) {
    FactorOracle& oracle = music_.oracle();
    state_ = oracle.choose(state_.value_or(oracle.last()), settings_[Setting::Alpha],
                           settings_[Setting::Beta], random_);
    const LearnedMusic::Slice& slice = music_.sliceOf(*state_);
    for (const LearnedMusic::Tone& tone : slice.tones)
        own_.add(tone.velocity);
    const auto tau = static_cast<std::size_t>(settings_[Setting::Tau]);
    for (const LearnedMusic::Tone& tone : slice.tones)
        schedule({.key = tone.key,
                  .velocity = own_.matched(tone.velocity, music_.players(), tau),
                  .length = std::max<ScoreTime>(tone.length.value_or(slice.gap), Millis{1})},
                 now);
    beat_ = now + slice.gap;
}

void ImproviserRun::show(ProcessStatus& status) const {
    status.chords = music_.chords();
    status.state = state_;
}

} // namespace fermata
