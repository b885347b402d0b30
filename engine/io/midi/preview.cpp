#include "engine/io/midi/preview.h"

#include "engine/io/midi/jack_server.h"
#include "model/text/letters.h"
#include "model/text/names.h"

#include <cstdlib>
#include <utility>

namespace fermata {
namespace {

/// From this controller on, they are orders rather than settings.
constexpr int firstChannelMode = 120;

struct SharedChoice {
    std::mutex mutex;
    PreviewChoice choice;
};

SharedChoice& sharedChoice() {
    static SharedChoice shared;
    return shared;
}

std::string chosenDriver() {
    const char* name = std::getenv("FERMATA_AUDIO");
    return name == nullptr ? "" : lowercase(name);
}

/// Sound servers come before the card that they may be holding.
std::vector<std::string> usualDrivers() {
    std::vector<std::string> drivers{"jack", "pulseaudio", "coreaudio", "wasapi", "dsound"};
    // ALSA complains on standard error when it is asked for a card that is not there.
    if (std::error_code unknown; std::filesystem::exists("/proc/asound/card0", unknown) ||
                                 std::filesystem::exists("/proc/asound/card1", unknown))
        drivers.emplace_back("alsa");
    return drivers;
}

} // namespace

PreviewChoice PreviewChoice::current() {
    const std::scoped_lock lock{sharedChoice().mutex};
    return sharedChoice().choice;
}

void PreviewChoice::makeCurrent() const {
    const std::scoped_lock lock{sharedChoice().mutex};
    sharedChoice().choice = *this;
}

bool Preview::isNamedBy(const Port& port) {
    return lowercase(port.address) == previewAddress;
}

bool Preview::serves(const Port& port) {
    return isNamedBy(port) || (port.address.empty() && port.name.empty());
}

const Result<std::optional<std::string>>& Preview::refresh() {
    const PreviewChoice choice = PreviewChoice::current();
    const bool hasJackChanged = jack_ ? !jack_->isRunning() : !state_ && JackServer::reach();
    if (std::exchange(followed_, choice) == choice && !hasJackChanged)
        return state_;

    // Closing and opening take long, so neither is done under the lock.
    std::unique_lock lock{mutex_};
    std::optional<Synthesizer> synthesizer = std::exchange(synthesizer_, std::nullopt);
    lock.unlock();
    synthesizer.reset();
    jack_.reset();
    state_ = start(synthesizer);
    if (!state_) // So as not to try again until it is another server.
        jack_ = JackServer::reach();

    lock.lock();
    if (synthesizer)
        for (const auto& [target, message] : settings_)
            synthesizer->play(message);
    synthesizer_ = std::move(synthesizer);
    // An output that names it has a status to tell why.
    untold_ = state_ || isAskedFor_
                  ? std::nullopt
                  : std::optional{std::string{previewIsSilent} + state_.error().message};
    wasMissed_ = false;
    return state_;
}

Result<std::optional<std::string>> Preview::start(std::optional<Synthesizer>& synthesizer) {
    const std::string chosen = chosenDriver();
    if (chosen == "none" || !(followed_->isOn || isAskedFor_))
        return std::nullopt;
    auto opened = Synthesizer::open(followed_->soundFont);
    if (!opened)
        return tl::make_unexpected(opened.error());
    for (const std::string& driver : chosen.empty() ? usualDrivers() : std::vector{chosen}) {
        // FluidSynth would start a JACK server if none were running.
        auto jack = driver == "jack" ? JackServer::reach() : nullptr;
        if ((jack || driver != "jack") && opened->soundOn(driver)) {
            jack_ = std::move(jack);
            synthesizer = std::move(*opened);
            return driver;
        }
    }
    return failure(chosen.empty() ? "there is no sound card"
                                  : "the driver " + inQuotes(chosen) + " cannot be opened");
}

bool Preview::play(const MidiBytes& message) {
    const std::scoped_lock lock{mutex_};
    if (const int kind = message[0] & 0xF0; kind == 0xB0 || kind == 0xC0)
        if (const int controller = kind == 0xB0 ? message[1] : 0; controller < firstChannelMode)
            settings_[{message[0], controller}] = message;
    if (synthesizer_)
        synthesizer_->play(message);
    else
        wasMissed_ = wasMissed_ || (message[0] & 0xF0) == 0x90;
    return synthesizer_.has_value();
}

std::optional<std::string> Preview::takeNotice() {
    const std::scoped_lock lock{mutex_};
    return wasMissed_ ? std::exchange(untold_, std::nullopt) : std::nullopt;
}

} // namespace fermata
