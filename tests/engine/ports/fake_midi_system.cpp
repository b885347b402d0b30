#include "tests/engine/ports/fake_midi_system.h"

#include "tests/model/wording.h"

#include <algorithm>

namespace fermata::test {

class FakeMidiSystem::FakePort : public DevicePort {
public:
    FakePort(FakeMidiSystem& system, MidiDevice device)
        : system_(system), device_(std::move(device)), cuts_(system.cuts_) {}

    bool verify() override {
        return cuts_ == system_.cuts_ && std::ranges::count(system_.plugged_, device_) > 0;
    }

    bool send(const MidiPiece& piece) override {
        if (piece.message == MidiBytes{0xC0, 13})
            throw std::runtime_error{"the driver broke"};
        system_.largestPiece_ = std::max<std::size_t>(system_.largestPiece_, piece.size);
        std::ranges::copy(std::span{piece.message}.subspan(piece.first, piece.size),
                          std::back_inserter(bytes_));
        const std::scoped_lock lock{system_.mutex_};
        if (piece.isLast())
            system_.received_ << shown(
                formatMessage(decodeMidi(std::exchange(bytes_, {})).value()));
        return true;
    }

private:
    FakeMidiSystem& system_;
    MidiDevice device_;
    int cuts_;
    MidiBytes bytes_;
};

OpenedPort FakeMidiSystem::openInput(const std::string& device, const std::string& label,
                                     MidiReceiver receiver) {
    play = std::move(receiver);
    return openOutput(device, label);
}

OpenedPort FakeMidiSystem::openOutput(const std::string& device, const std::string& /*label*/) {
    return std::make_unique<FakePort>(*this,
                                      *std::ranges::find(plugged_, device, &MidiDevice::name));
}

FindMidiSystems FakeMidiSystem::finder() {
    return [self = shared_from_this()] { return MidiSystems{self}; };
}

void FakeMidiSystem::plug(const std::vector<std::string>& names) {
    plugged_.clear();
    for (const std::string& name : names) {
        const std::size_t bar = name.find('|');
        plugged_.push_back(
            {name.substr(0, bar), bar == std::string::npos ? "" : name.substr(bar + 1)});
    }
}

QStringList FakeMidiSystem::received() {
    const std::scoped_lock lock{mutex_};
    return received_;
}

Port midiPort(const std::string& device) {
    return {.protocol = Protocol::Midi, .address = device};
}

} // namespace fermata::test
