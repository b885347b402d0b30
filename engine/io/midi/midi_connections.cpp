#include "engine/io/midi/midi_connections.h"

#include "engine/io/midi/midi_relay.h"
#include "engine/io/midi/preview.h"
#include "engine/io/midi/sounding_notes.h"
#include "engine/io/system/failure.h"
#include "engine/io/system/lock_free_queue.h"
#include "engine/io/system/platform.h"
#include "engine/io/system/real_time.h"

#include <algorithm>
#include <thread>

namespace fermata {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t mostWaiting = 65'536;

class MidiInput final : public InputConnection {
public:
    MidiInput(const Port& port, PortListener listener, FindMidiSystems findSystems)
        : InputConnection(port), listener_(std::move(listener)),
          binding_(port, std::move(findSystems), [this](auto bytes) { arrive(bytes); }) {
        refresh();
    }

    void refresh() override {
        const auto outcome = binding_.refresh();
        setState(outcome.state, outcome.predicate);
    }

    std::optional<Result<Arrival>> receive() override {
        auto arrival = arrived_.take();
        if (!arrival)
            return std::nullopt;
        countMessages(1);
        return std::move(*arrival);
    }

private:
    /// On a thread of the MIDI system.
    void arrive(std::span<const unsigned char> bytes) {
        const Time now = clockNow();
        const auto failure = failureOf([&] {
            auto message = decodeMidi(bytes);
            if (!message)
                return;
            const std::scoped_lock lock{arriving_};
            if (!arrived_.offer({{std::move(*message)}, now}, mostWaiting))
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

/// Drivers may block or spin, so each output has a thread of its own that calls them.
class MidiOutput final : public OutputConnection {
public:
    /// `preview` may be null.
    MidiOutput(const Port& port, PortListener listener, FindMidiSystems findSystems,
               std::unique_ptr<Preview> preview)
        : OutputConnection(port), listener_(std::move(listener)),
          binding_(port, std::move(findSystems)), preview_(std::move(preview)) {
        refresh();
        sender_ = std::thread{[this] { deliverOrders(); }};
    }

    ~MidiOutput() override {
        closing_ = true;
        waiting_.post({Order::Kind::Quit});
        sender_.join();
        if (const auto failure = failureOf([this] { releaseNotes(); }))
            listener_.fail(title() + ": " + *failure);
    }

    void refresh() override {
        auto outcome = binding_.refresh();
        if (outcome.isBack)
            releaseNotes(); // Their note-offs may have been sent while it was away.
        if (preview_)
            addPreviewTo(outcome);
        setState(outcome.state, outcome.predicate);
    }

    std::optional<std::string> takeNotice() override {
        return preview_ ? preview_->takeNotice() : std::nullopt;
    }

    Result<void> encode(const Message& message, Bytes& bytes) const override {
        return encodeMidi(message).map(
            [&](const MidiBytes& own) { bytes.insert(bytes.end(), own.begin(), own.end()); });
    }

    Result<void> transmit(std::span<const unsigned char> bytes) override {
        if (!waiting_.offer({Order::Kind::Send, {bytes.begin(), bytes.end()}}, mostWaiting))
            countDropped();
        return {};
    }

    std::vector<Message> silence() override {
        // With room to spare, since a panic is most needed when the queue is full.
        if (!waiting_.offer({Order::Kind::Silence}, 2 * mostWaiting))
            countDropped();
        return {};
    }

private:
    struct Order {
        enum class Kind { Send, Silence, Quit };
        Kind kind = Kind::Send;
        MidiBytes bytes;
    };

    void addPreviewTo(DeviceBinding::Outcome& outcome) {
        using State = PortStatus::State;
        const auto& driver = preview_->refresh();
        using Service = ServiceStatus::State;
        setPreview(!driver ? ServiceStatus{Service::Failed,
                                           std::string{previewIsSilent} + driver.error().message}
                   : *driver
                       ? ServiceStatus{Service::Working,
                                       "the preview synthesizer sounds through " + **driver}
                       : ServiceStatus{Service::Off, "the preview synthesizer is turned off"});
        if (driver && *driver)
            outcome = {State::Open,
                       (outcome.state == State::Open ? outcome.predicate + ", and " : "") +
                           "sounds on the preview synthesizer (" + **driver + ")"};
        else if (Preview::isNamedBy(port()))
            outcome.predicate =
                "is silent: " + (driver ? "FERMATA_AUDIO is none" : driver.error().message);
    }

    void deliverOrders() {
        bool hasGivenUp = false;
        bool isRealTime = false;
        for (;;) {
            const auto order = waiting_.take(1h);
            if (order && order->kind == Order::Kind::Quit)
                return;
            if (!order || hasGivenUp)
                continue;
            const bool isSend = order->kind == Order::Kind::Send;
            bool isDone = false;
            const auto failure = failureOf([&] {
                isDone = isSend ? deliver(order->bytes)
                                : releaseNotes() && deliverAll(SoundingNotes::panic());
            });
            // A failure is answered with an order for silence, whose own must not start that again.
            if (failure && isSend)
                listener_.fail(title() + ": " + *failure);
            // Once it has a device, it is the last stretch of the timing thread's work.
            if (isDone && !std::exchange(isRealTime, true))
                priority_.request();
            // A stalled driver must not hold up quitting for each message in turn.
            hasGivenUp = !isDone && closing_;
        }
    }

    bool deliver(const MidiBytes& bytes) {
        const std::scoped_lock lock{delivering_};
        auto delivery = binding_.send(bytes);
        if (preview_ && preview_->play(bytes) && delivery == DeviceBinding::Delivery::Unplugged)
            delivery = DeviceBinding::Delivery::Sent;
        if (delivery == DeviceBinding::Delivery::Sent) {
            sounding_.observe(bytes);
            countMessages(1);
        } else if (delivery == DeviceBinding::Delivery::Dropped) {
            countDropped();
        }
        return delivery == DeviceBinding::Delivery::Sent;
    }

    bool deliverAll(const std::vector<MidiBytes>& messages) {
        return std::ranges::all_of(messages, [this](const auto& bytes) { return deliver(bytes); });
    }

    bool releaseNotes() {
        const std::scoped_lock lock{delivering_};
        return deliverAll(sounding_.releases());
    }

    const PortListener listener_;
    DeviceBinding binding_;
    std::unique_ptr<Preview> preview_;
    std::recursive_mutex delivering_;
    SoundingNotes sounding_;
    std::atomic<bool> closing_ = false;
    LockFreeQueue<Order> waiting_;
    RealTimePriority priority_;
    std::thread sender_;
};

} // namespace

std::unique_ptr<InputConnection> openDeviceInput(const Port& port, const PortListener& listener,
                                                 FindMidiSystems findSystems) {
    return std::make_unique<MidiInput>(port, listener, std::move(findSystems));
}

std::unique_ptr<OutputConnection> openDeviceOutput(const Port& port, const PortListener& listener,
                                                   FindMidiSystems findSystems) {
    return std::make_unique<MidiOutput>(port, listener, std::move(findSystems), nullptr);
}

std::unique_ptr<InputConnection> openMidiInput(const Port& port, const PortListener& listener) {
    return openDeviceInput(port, listener, MidiSystem::running);
}

std::unique_ptr<OutputConnection> openMidiOutput(const Port& port, const PortListener& listener) {
    if (isRelay(port))
        return openRelay(port);
    const auto findSystems = [isAlone = Preview::isNamedBy(port)] {
        return isAlone ? MidiSystems{} : MidiSystem::running();
    };
    return std::make_unique<MidiOutput>(port, listener, findSystems,
                                        Preview::serves(port) ? std::make_unique<Preview>(port)
                                                              : nullptr);
}

} // namespace fermata
