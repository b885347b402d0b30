#include "engine/io/midi/midi_connections.h"
#include "engine/io/midi/midi_pacer.h"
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

/// Drivers may block or spin, so each output has a thread of its own that calls them.
class MidiOutput final : public OutputConnection {
public:
    /// `preview` may be null.
    MidiOutput(const Port& port, PortListener listener, FindMidiSystems findSystems,
               std::unique_ptr<Preview> preview)
        : OutputConnection(port), listener_(std::move(listener)),
          binding_(port, listener_.claims, std::move(findSystems)), preview_(std::move(preview)) {
        refresh();
        sender_ = std::thread{[this] { deliverOrders(); }};
    }

    ~MidiOutput() override {
        closing_ = true;
        orders_.post({Order::Kind::Quit});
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
        setState(outcome.state, outcome.predicate, outcome.isAmbiguous);
        if (outcome.wasInterrupted)
            notify(DeviceBinding::interruption);
    }

    std::vector<std::string> takeNotices() override {
        std::vector<std::string> notices = OutputConnection::takeNotices();
        if (auto notice = preview_ ? preview_->takeNotice() : std::nullopt)
            notices.push_back(std::move(*notice));
        return notices;
    }

    bool isSending() const override { return unsent_ > 0; }

    Result<void> encode(const Message& message, Bytes& bytes) const override {
        return encodeMidi(message).map(
            [&](const MidiBytes& own) { bytes.insert(bytes.end(), own.begin(), own.end()); });
    }

    Result<void> transmit(std::span<const unsigned char> bytes) override {
        // A note must end even when there is no room for more.
        const bool isNoteOff = (bytes.front() & 0xF0) == 0x80;
        offer({Order::Kind::Send, {bytes.begin(), bytes.end()}}, (isNoteOff ? 2 : 1) * mostUnsent);
        return {};
    }

    std::vector<Message> silence() override {
        offer({Order::Kind::Silence}, 3 * mostUnsent);
        return {};
    }

private:
    static constexpr std::size_t mostUnsent = 65'536;
    static constexpr std::size_t fewOrders = 32;
    /// How long closing waits for a slow device.
    static constexpr Millis timeToClose{5000};
    static constexpr Millis delayWorthTelling{1000};

    struct Order {
        enum class Kind { Send, Silence, Quit };
        Kind kind = Kind::Send;
        MidiBytes bytes;
    };

    void offer(Order order, std::size_t limit) {
        if (unsent_ >= limit) {
            countDropped();
            return;
        }
        ++unsent_;
        orders_.post(std::move(order));
    }

    void addPreviewTo(DeviceBinding::Outcome& outcome) {
        using State = PortStatus::State;
        const Preview::Sound& sound = preview_->refresh();
        setPreview(Preview::statusOf(sound));
        if (sound && *sound)
            outcome = {State::Open,
                       (outcome.state == State::Open ? outcome.predicate + ", and " : "") +
                           "sounds on the preview synthesizer (" + **sound + ")"};
        else if (Preview::isNamedBy(port()))
            outcome.predicate =
                "is silent: " + (sound ? "FERMATA_AUDIO is none" : sound.error().message);
    }

    // The rest is for the sender's thread, but for `releaseNotes` and what that calls.

    void deliverOrders() {
        while (!closedBy_ || (pacer_.size() > 0 && clockNow() < *closedBy_)) {
            // A failure is answered with an order for silence, whose own must not start that again.
            const auto failure = failureOf([this] {
                takeOrders();
                deliverNext();
            });
            if (failure && !pacer_.isInterrupting())
                listener_.fail(title() + ": " + *failure);
            const std::size_t held = pacer_.size();
            unsent_ -= std::exchange(counted_, held) - held;
        }
    }

    /// Waits for an order or for the pacer, whichever comes first.
    void takeOrders() {
        const Time now = clockNow();
        const Time next = std::max(pacer_.nextTime().value_or(now + std::chrono::hours{1}), now);
        for (auto order = next > now ? orders_.take(next - now) : orders_.take(); order;
             order = orders_.take()) {
            if (order->kind == Order::Kind::Quit) {
                closedBy_ = clockNow() + timeToClose;
                return;
            }
            ++counted_;
            if (hasGivenUp_)
                continue;
            if (order->kind == Order::Kind::Silence) {
                interruptWithPanic();
                continue;
            }
            const bool wasIdle = pacer_.size() == 0;
            if (wasIdle)
                setRate();
            pacer_.add(std::move(order->bytes), clockNow());
            if (wasIdle && orders_.size() < fewOrders) // It need not wait for the rest of a chord.
                return;
        }
    }

    void setRate() {
        pacer_.setRate(port().rate.value_or(binding_.leadsToHardware() ? MidiPacer::cableRate : 0));
    }

    void interruptWithPanic() {
        while (deliverNext()) {
        }
        std::unique_lock lock{delivering_};
        std::vector<MidiBytes> messages = sounding_.releases();
        lock.unlock();
        std::ranges::move(SoundingNotes::panic(), std::back_inserter(messages));
        unsent_ += messages.size();
        counted_ += messages.size();
        pacer_.interrupt(std::move(messages), clockNow());
    }

    /// Tells whether anything was due.
    bool deliverNext() {
        const Time now = clockNow();
        setRate();
        if (const auto next = pacer_.nextTime(); next && *next > now && !port().rate)
            if (const auto backlog = binding_.backlog())
                pacer_.noteBacklog(*backlog, now);
        const std::optional<MidiPiece> piece = pacer_.take(now);
        if (!piece)
            return false;

        const bool isDone = deliver(*piece);
        // Once it has a device, it is the last stretch of the timing thread's work.
        if (isDone && !std::exchange(isRealTime_, true))
            priority_.request();
        // A stalled driver must not hold up quitting for each message in turn.
        if (!isDone && closing_) {
            pacer_ = {};
            hasGivenUp_ = true;
        }
        if (isDone && pacer_.delay() > delayWorthTelling && piece->message.front() != 0xF0 &&
            !std::exchange(hasToldOfDelay_, true))
            notify("is sent more than it can carry, so some messages are over a second late");
        return true;
    }

    bool deliver(const MidiPiece& piece) {
        using Delivery = DeviceBinding::Delivery;
        const std::scoped_lock lock{delivering_};
        Delivery delivery = binding_.send(piece);
        isIncomplete_ = delivery == Delivery::Dropped || (isIncomplete_ && !piece.isFirst());
        if (!piece.isLast())
            return !isIncomplete_;
        if (isIncomplete_)
            delivery = Delivery::Dropped;
        if (preview_ && preview_->play(piece.message) && delivery == Delivery::Unplugged)
            delivery = Delivery::Sent;
        if (delivery == Delivery::Sent) {
            sounding_.observe(piece.message);
            countMessages(1);
        } else if (delivery == Delivery::Dropped) {
            countDropped();
        }
        return delivery == Delivery::Sent;
    }

    void releaseNotes() {
        const std::scoped_lock lock{delivering_};
        for (const MidiBytes& message : sounding_.releases())
            if (!deliver({message}))
                return;
    }

    const PortListener listener_;
    DeviceBinding binding_;
    std::unique_ptr<Preview> preview_;
    std::recursive_mutex delivering_;
    SoundingNotes sounding_;
    /// Whether a piece of the latest message has been dropped.
    bool isIncomplete_ = false;
    std::atomic<bool> closing_ = false;
    LockFreeQueue<Order> orders_;
    /// The orders that wait, and the messages that the pacer holds.
    std::atomic<std::size_t> unsent_ = 0;

    // The sender's own.
    MidiPacer pacer_;
    /// How much of `unsent_` has been taken off `orders_`.
    std::size_t counted_ = 0;
    std::optional<Time> closedBy_;
    bool hasGivenUp_ = false;
    bool isRealTime_ = false;
    bool hasToldOfDelay_ = false;

    RealTimePriority priority_;
    std::thread sender_;
};

} // namespace

std::unique_ptr<OutputConnection> openDeviceOutput(const Port& port, const PortListener& listener,
                                                   FindMidiSystems findSystems) {
    return std::make_unique<MidiOutput>(port, listener, std::move(findSystems), nullptr);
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
