#pragma once

#include "engine/exchange/sound/synthesizer.h"
#include "engine/io/system/service_status.h"
#include "model/base/time.h"
#include "model/ports/port.h"

#include <map>
#include <mutex>

namespace fermata {

class JackServer;

/// The address of a MIDI output that is the preview synthesizer and nothing else.
inline constexpr std::string_view previewAddress = "preview";

/// How the notice starts that tells why nothing is heard.
inline constexpr std::string_view previewIsSilent = "the preview synthesizer is silent: ";

/// What the user has chosen. Like the sound card, it belongs to the whole program.
struct PreviewChoice {
    /// Whether it sounds the MIDI that has no other output.
    bool isOn = true;
    /// Empty for the usual one.
    std::filesystem::path soundFont;

    /// Any thread. Open ports follow within half a second.
    static PreviewChoice current();
    void makeCurrent() const;
    bool operator==(const PreviewChoice&) const = default;
};

/// The synthesizer behind a MIDI output, joined to the sound card if there is one.
///
/// `FERMATA_AUDIO` may name the driver to use, or be `none`.
class Preview {
public:
    /// Whether `port` asks for it by name.
    static bool isNamedBy(const Port& port);
    /// Whether `port` does that, or is the output that a score has when it chooses none.
    static bool serves(const Port& port);

    explicit Preview(const Port& port) : isAskedFor_(isNamedBy(port)) {}

    /// The driver that is sounding, nothing if it is turned off, or why it is silent.
    using Sound = Result<std::optional<std::string>>;
    static ServiceStatus statusOf(const Sound& sound);

    /// Follows the user's choice, and sound servers as they come and go. It may take long, and is
    /// for one thread at a time.
    const Sound& refresh();

    /// Any thread. Tells whether it was heard.
    bool play(const MidiBytes& message);

    /// Why it is silent: once, when it stops sounding or else after the first note that was not
    /// heard. Any thread.
    std::optional<std::string> takeNotice();

private:
    void load();
    void watchDriver(Time now);
    void tryDrivers(Time now);
    bool tryDriver(const std::string& driver);
    void setSound(Sound sound);

    const bool isAskedFor_;
    std::optional<PreviewChoice> followed_;
    Sound sound_;
    /// The driver that is open, even if it has stalled, or else empty.
    std::string driver_;
    std::uint64_t blocksSeen_ = 0;
    Time lastBlockAt_{};
    Time nextTry_{};
    /// Until then, the sound card is left for a sound server that may be restarting.
    Time cardLeftUntil_{};
    /// Held for as long as the synthesizer is one of its clients, or has failed to be.
    std::shared_ptr<JackServer> jack_;

    /// Guards the rest. Only `refresh` replaces the synthesizer, so it reads it without the lock.
    std::mutex mutex_;
    std::optional<Synthesizer> synthesizer_;
    bool isSounding_ = false;
    /// The latest controllers, programs and bends, for a synthesizer that is loaded in mid-piece.
    std::map<std::pair<int, int>, MidiBytes> settings_;
    std::optional<std::string> untold_;
    bool wasMissed_ = false;
};

} // namespace fermata
