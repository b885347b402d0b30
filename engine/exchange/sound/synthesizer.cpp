#include "engine/exchange/sound/synthesizer.h"

#include "model/file/text_file.h"

#include <fluidsynth.h>

#include <array>
#include <atomic>
#include <cstdlib>
#include <mutex>

namespace fermata {
namespace {

namespace fs = std::filesystem;

template <auto Release>
struct Releaser {
    void operator()(auto* object) const { Release(object); }
};

Result<fs::path> usualSoundFont() {
    if (const char* chosen = std::getenv("FERMATA_SOUNDFONT"); chosen != nullptr && *chosen != 0)
        return chosen;
    std::error_code unknown;
    for (const char* path :
         {"/usr/share/sounds/sf2/TimGM6mb.sf2", "/usr/share/sounds/sf3/default-GM.sf3",
          "/usr/share/soundfonts/default.sf2"})
        if (fs::exists(path, unknown))
            return path;
    return failure("there is no SoundFont: install timgm6mb-soundfont, or choose a file");
}

/// FluidSynth has one log for the whole program.
std::atomic<unsigned> loggedErrors = 0;

void quietenFluidSynth() {
    static std::once_flag once;
    std::call_once(once, [] {
        for (int level = FLUID_PANIC; level < LAST_LOG_LEVEL; ++level)
            fluid_set_log_function(level, nullptr, nullptr);
        fluid_set_log_function(FLUID_ERR, [](int, const char*, void*) { ++loggedErrors; }, nullptr);
    });
}

void configure(fluid_settings_t* settings) {
    constexpr int rolandDevice = 0x10; // What the SysEx of GS files is addressed to.
    fluid_settings_setnum(settings, "synth.sample-rate", Synthesizer::sampleRate);
    fluid_settings_setnum(settings, "synth.gain", 0.6);
    fluid_settings_setint(settings, "synth.device-id", rolandDevice);
    fluid_settings_setint(settings, "synth.lock-memory", 0);
    fluid_settings_setint(settings, "audio.period-size", 256);
    fluid_settings_setint(settings, "audio.periods", 3);
    fluid_settings_setstr(settings, "audio.jack.id", "Fermata preview");
    fluid_settings_setint(settings, "audio.jack.autoconnect", 1);
}

} // namespace

/// In this order, since each uses the one before.
struct Synthesizer::Parts {
    std::unique_ptr<fluid_settings_t, Releaser<delete_fluid_settings>> settings;
    std::unique_ptr<fluid_synth_t, Releaser<delete_fluid_synth>> synth;
    bool countsBlocks = false;
    std::atomic<std::uint64_t> blocks = 0;
    unsigned errorsBefore = 0;
    std::unique_ptr<fluid_audio_driver_t, Releaser<delete_fluid_audio_driver>> driver;

    /// For a driver's thread. Reverb and chorus are mixed into the two channels.
    static int fillBlock(void* self, int frames, int /*effectCount*/, float** /*effects*/,
                         int channelCount, float** channels) {
        auto& parts = *static_cast<Parts*>(self);
        ++parts.blocks;
        std::array effects{channels[0], channels[1], channels[0], channels[1]};
        return fluid_synth_process(parts.synth.get(), frames, static_cast<int>(effects.size()),
                                   effects.data(), channelCount, channels);
    }
};

Synthesizer::Synthesizer(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}
Synthesizer::Synthesizer(Synthesizer&&) noexcept = default;
Synthesizer& Synthesizer::operator=(Synthesizer&&) noexcept = default;
Synthesizer::~Synthesizer() = default;

Result<Synthesizer> Synthesizer::open(const fs::path& soundFont) {
    const Result<fs::path> path = soundFont.empty() ? usualSoundFont() : soundFont;
    if (!path)
        return tl::make_unexpected(path.error());
    if (std::error_code unknown; !fs::is_regular_file(*path, unknown))
        return failure(inFile(*path, "there is no such SoundFont"));
    quietenFluidSynth();
    const std::u8string wide = path->u8string();
    const std::string name{wide.begin(), wide.end()};
    if (fluid_is_soundfont(name.c_str()) == 0)
        return failure(inFile(*path, "this is not a SoundFont (.sf2 or .sf3)"));

    auto parts = std::make_unique<Parts>();
    parts->settings.reset(new_fluid_settings());
    configure(parts->settings.get());
    parts->synth.reset(new_fluid_synth(parts->settings.get()));
    if (!parts->synth || fluid_synth_sfload(parts->synth.get(), name.c_str(), 1) == FLUID_FAILED)
        return failure(inFile(*path, "the SoundFont is truncated or damaged"));
    return Synthesizer{std::move(parts)};
}

void Synthesizer::play(const MidiBytes& message) {
    fluid_synth_t* synth = parts_->synth.get();
    const int channel = message[0] & 0x0F;
    const int first = message[1];
    const int second = message.back();
    switch (message[0] & 0xF0) {
    case 0x80: fluid_synth_noteoff(synth, channel, first); break;
    case 0x90: fluid_synth_noteon(synth, channel, first, second); break;
    case 0xA0: fluid_synth_key_pressure(synth, channel, first, second); break;
    case 0xB0: fluid_synth_cc(synth, channel, first, second); break;
    case 0xC0: fluid_synth_program_change(synth, channel, first); break;
    case 0xD0: fluid_synth_channel_pressure(synth, channel, first); break;
    case 0xE0: fluid_synth_pitch_bend(synth, channel, first + 128 * second); break;
    default:
        const std::string data{message.begin() + 1, message.end() - 1};
        fluid_synth_sysex(synth, data.data(), static_cast<int>(data.size()), nullptr, nullptr,
                          nullptr, 0);
    }
}

void Synthesizer::render(std::span<float> samples) {
    fluid_synth_write_float(parts_->synth.get(), static_cast<int>(samples.size() / 2),
                            samples.data(), 0, 2, samples.data(), 1, 2);
}

bool Synthesizer::soundOn(const std::string& driver) {
    fluid_settings_t* settings = parts_->settings.get();
    if (fluid_settings_setstr(settings, "audio.driver", driver.c_str()) != FLUID_OK)
        return false;
    // JACK tells by itself when it has gone, and a file takes no function to fill it.
    parts_->countsBlocks = driver != "jack" && driver != "file";
    parts_->errorsBefore = loggedErrors;
    parts_->driver.reset(parts_->countsBlocks
                             ? new_fluid_audio_driver2(settings, Parts::fillBlock, parts_.get())
                             : new_fluid_audio_driver(settings, parts_->synth.get()));
    return parts_->driver != nullptr;
}

void Synthesizer::stopSounding() {
    parts_->driver.reset();
    fluid_synth_all_sounds_off(parts_->synth.get(), -1);
}

std::optional<std::uint64_t> Synthesizer::blocksTaken() const {
    return parts_->countsBlocks ? std::optional{parts_->blocks.load()} : std::nullopt;
}

bool Synthesizer::hasMetAnError() const {
    return loggedErrors != parts_->errorsBefore;
}

} // namespace fermata
