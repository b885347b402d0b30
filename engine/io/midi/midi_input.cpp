#include "engine/io/midi/midi_connections.h"
#include "engine/io/system/failure.h"
#include "engine/io/system/lock_free_queue.h"
#include "engine/io/system/platform.h"

namespace fermata {
namespace {

class MidiInput final : public InputConnection {
public:
    MidiInput(const Port& port, PortListener listener, FindMidiSystems findSystems)
        : InputConnection(port), listener_(std::move(listener)),
          binding_(port, listener_.claims, std::move(findSystems),
                   [this](auto bytes) { arrive(bytes); }) {
        refresh();
    }

    void refresh() override {
        const auto outcome = binding_.refresh();
        setState(outcome.state, outcome.predicate, outcome.isAmbiguous);
        if (outcome.wasInterrupted)
            notify(DeviceBinding::interruption);
    }

    std::optional<Result<Arrival>> receive() override {
        auto arrival = arrived_.take();
        if (!arrival)
            return std::nullopt;
        countMessages(1);
        return std::move(*arrival);
    }

private:
    static constexpr std::size_t mostArrived = 65'536;

    /// On a thread of the MIDI system.
    void arrive(std::span<const unsigned char> bytes) {
        const Time now = clockNow();
        if (bytes.empty())
            countDropped();
        const auto failure = failureOf([&] {
            auto message = decodeMidi(bytes);
            if (!message)
                return;
            const std::scoped_lock lock{arriving_};
            if (!arrived_.offer({{std::move(*message)}, now}, mostArrived))
                countDropped();
            listener_.wake();
        });
        if (failure)
            listener_.fail(title() + ": " + *failure);
    }

    const PortListener listener_;
    /// Between the threads of two MIDI systems. The timing thread never takes it.
    std::mutex arriving_;
    LockFreeQueue<Arrival> arrived_;
    DeviceBinding binding_;
};

} // namespace

std::unique_ptr<InputConnection> openDeviceInput(const Port& port, const PortListener& listener,
                                                 FindMidiSystems findSystems) {
    return std::make_unique<MidiInput>(port, listener, std::move(findSystems));
}

std::unique_ptr<InputConnection> openMidiInput(const Port& port, const PortListener& listener) {
    return openDeviceInput(port, listener, MidiSystem::running);
}

} // namespace fermata
