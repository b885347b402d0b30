#include "engine/io/midi/preview.h"

#include "engine/io/midi/systems/alsa_system.h"
#include "engine/io/midi/systems/jack_server.h"
#include "engine/io/system/platform.h"
#include "model/text/letters.h"
#include "model/text/names.h"

#include <cstdlib>
#include <utility>

namespace fermata {
namespace {

/// From this controller on, they are orders rather than settings.
constexpr int firstChannelMode = 120;

constexpr Millis timeBetweenTries{1500};
/// A driver that takes no sound for so long has stalled.
constexpr Millis longestPause{700};
constexpr Millis timeForAServerToRestart{10'000};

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
std::vector<std::string> usualDrivers(bool mayTakeCard) {
    std::vector<std::string> drivers{"jack", "pulseaudio", "coreaudio", "wasapi", "dsound"};
    if (std::error_code unknown;
        mayTakeCard && (std::filesystem::exists("/proc/asound/card0", unknown) ||
                        std::filesystem::exists("/proc/asound/card1", unknown)))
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

ServiceStatus Preview::statusOf(const Sound& sound) {
    using State = ServiceStatus::State;
    if (!sound)
        return {State::Failed, std::string{previewIsSilent} + sound.error().message};
    if (!*sound)
        return {State::Off, "the preview synthesizer is turned off"};
    return {State::Working, "the preview synthesizer sounds through " + **sound};
}

const Preview::Sound& Preview::refresh() {
    const Time now = clockNow();
    if (const PreviewChoice choice = PreviewChoice::current();
        std::exchange(followed_, choice) != choice) {
        setSound(std::nullopt);
        load();
    }
    if (!driver_.empty())
        watchDriver(now);
    if (jack_ && !jack_->isRunning() && driver_ != "jack")
        jack_.reset();
    if (synthesizer_ && driver_.empty() && now >= nextTry_)
        tryDrivers(now);
    return sound_;
}

/// Closing and loading take long, so neither is done under the lock.
void Preview::load() {
    std::unique_lock lock{mutex_};
    std::optional<Synthesizer> former = std::exchange(synthesizer_, std::nullopt);
    lock.unlock();
    former.reset();
    jack_.reset();
    driver_.clear();
    nextTry_ = {};
    if (chosenDriver() == "none" || !(followed_->isOn || isAskedFor_))
        return setSound(std::nullopt);

    auto opened = Synthesizer::open(followed_->soundFont);
    if (!opened)
        return setSound(tl::make_unexpected(opened.error()));
    lock.lock();
    for (const auto& [target, message] : settings_)
        opened->play(message);
    synthesizer_ = std::move(*opened);
}

void Preview::watchDriver(Time now) {
    const std::optional<std::uint64_t> blocks = synthesizer_->blocksTaken();
    if (!blocks || std::exchange(blocksSeen_, *blocks) != *blocks)
        lastBlockAt_ = now;
    const bool hasStalled = now - lastBlockAt_ > longestPause;
    const bool isOnJack = driver_ == "jack";
    if (isOnJack ? jack_->isRunning() : !hasStalled)
        return setSound(driver_);
    // A driver that is only waiting would keep whoever closed it waiting too.
    if (!isOnJack && !synthesizer_->hasMetAnError())
        return setSound(failure(driver_ + " is taking no sound"));

    setSound(failure(driver_ + " has stopped, and will be used again when it is back"));
    cardLeftUntil_ = driver_ == "alsa" ? now : now + timeForAServerToRestart;
    driver_.clear();
    synthesizer_->stopSounding();
    if (isOnJack) // It has taken on that server's sample rate, which the next may not have.
        load();
}

void Preview::tryDrivers(Time now) {
    nextTry_ = now + timeBetweenTries;
    const std::string chosen = chosenDriver();
    for (const std::string& driver :
         chosen.empty() ? usualDrivers(now >= cardLeftUntil_) : std::vector{chosen})
        if (tryDriver(driver)) {
            driver_ = driver;
            lastBlockAt_ = clockNow();
            return setSound(driver);
        }
    if (sound_) // Otherwise it has said why already.
        setSound(failure(chosen.empty() ? "there is no sound card"
                                        : "the driver " + inQuotes(chosen) + " cannot be opened"));
}

bool Preview::tryDriver(const std::string& driver) {
    if (driver == "jack") {
        // FluidSynth would start a server if none were running. One that refused is not asked
        // again.
        if (jack_)
            return false;
        jack_ = JackServer::reach();
        if (!jack_)
            return false;
    }
    quietenAlsa();
    return synthesizer_->soundOn(driver);
}

void Preview::setSound(Sound sound) {
    const std::scoped_lock lock{mutex_};
    const bool wasSounding = std::exchange(isSounding_, sound && *sound);
    // An output that names it has a status to tell why.
    if (sound || isAskedFor_) {
        untold_.reset();
    } else if (sound_) {
        untold_ = statusOf(sound).description;
        wasMissed_ = wasSounding;
    }
    sound_ = std::move(sound);
}

bool Preview::play(const MidiBytes& message) {
    const std::scoped_lock lock{mutex_};
    const int kind = message[0] & 0xF0;
    if (kind == 0xB0 || kind == 0xC0 || kind == 0xE0)
        if (const int controller = kind == 0xB0 ? message[1] : 0; controller < firstChannelMode)
            settings_[{message[0], controller}] = message;
    // While it is silent it follows all but new notes, so that it comes back in the right state.
    const bool isMissed = !isSounding_ && kind == 0x90 && message[2] > 0;
    if (synthesizer_ && !isMissed)
        synthesizer_->play(message);
    wasMissed_ = wasMissed_ || isMissed;
    return isSounding_;
}

std::optional<std::string> Preview::takeNotice() {
    const std::scoped_lock lock{mutex_};
    return wasMissed_ ? std::exchange(untold_, std::nullopt) : std::nullopt;
}

} // namespace fermata
