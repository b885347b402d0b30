#include "engine/io/midi/midi_connections.h"

#include "engine/io/midi/preview.h"
#include "engine/io/midi/sounding_notes.h"
#include "engine/io/system/lock_free_queue.h"
#include "engine/io/system/platform.h"

#include <algorithm>
#include <thread>

namespace fermata {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t mostWaiting = 65'536;

class MidiInput final : public InputConnection {
public:
    MidiInput(const Port& port, std::function<void()> wake, FindMidiSystems findSystems)
        : InputConnection(port), wake_(std::move(wake)),
          binding_(port, std::move(findSystems), [this](auto bytes) { arrive(bytes); }) {
        refresh();
    }

    void refresh() override {
        const auto outcome = binding_.refresh();
        setState(outcome.state, outcome.predicate);
    }

    std::optional<Result<std::vector<Message>>> receive() override {
        auto message = arrived_.take();
        if (!message)
            return std::nullopt;
        countMessages(1);
        return std::vector{std::move(*message)};
    }

private:
    void arrive(std::span<const unsigned char> bytes) {
        auto message = decodeMidi(bytes);
        if (!message)
            return;
        const std::scoped_lock lock{arriving_};
        if (!arrived_.offer(std::move(*message), mostWaiting))
            countDropped();
        wake_();
    }

    std::function<void()> wake_;
    /// Between the threads of two MIDI systems. The timing thread never takes it.
    std::mutex arriving_;
    LockFreeQueue<Message> arrived_;
    DeviceBinding binding_;
};

/// Drivers may block or spin, so each output has a courier thread that calls them.
class MidiOutput final : public OutputConnection {
public:
    /// `preview` may be null.
    MidiOutput(const Port& port, FindMidiSystems findSystems, std::unique_ptr<Preview> preview)
        : OutputConnection(port), binding_(port, std::move(findSystems)),
          preview_(std::move(preview)), sender_([this] { carry(); }) {
        refresh();
    }

    ~MidiOutput() override {
        closing_ = true;
        waiting_.post({Job::Kind::Quit});
        sender_.join();
        releaseNotes();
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

    Result<void> send(const Message& message) override {
        return encodeMidi(message).map([this](MidiBytes bytes) {
            if (!waiting_.offer({Job::Kind::Send, std::move(bytes)}, mostWaiting))
                countDropped();
        });
    }

    void silence() override {
        // With room to spare, since a panic is most needed when the queue is full.
        if (!waiting_.offer({Job::Kind::Silence}, 2 * mostWaiting))
            countDropped();
    }

private:
    struct Job {
        enum class Kind { Send, Silence, Quit };
        Kind kind = Kind::Send;
        MidiBytes bytes;
    };

    void addPreviewTo(DeviceBinding::Outcome& outcome) {
        using State = PortStatus::State;
        const auto& driver = preview_->refresh();
        if (driver && *driver)
            outcome = {State::Open,
                       (outcome.state == State::Open ? outcome.predicate + ", and " : "") +
                           "sounds on the preview synthesizer (" + **driver + ")"};
        else if (Preview::isNamedBy(port()))
            outcome.predicate =
                "is silent: " + (driver ? "FERMATA_AUDIO is none" : driver.error().message);
    }

    void carry() {
        requestRealTime();
        bool hasGivenUp = false;
        for (;;) {
            const auto job = waiting_.take(1h);
            if (job && job->kind == Job::Kind::Quit)
                return;
            if (!job || hasGivenUp)
                continue;
            const bool isDone = job->kind == Job::Kind::Send
                                    ? deliver(job->bytes)
                                    : releaseNotes() && deliverAll(SoundingNotes::panic());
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

    DeviceBinding binding_;
    std::unique_ptr<Preview> preview_;
    std::recursive_mutex delivering_;
    SoundingNotes sounding_;
    std::atomic<bool> closing_ = false;
    LockFreeQueue<Job> waiting_;
    std::thread sender_;
};

} // namespace

std::unique_ptr<InputConnection> openMidiInput(const Port& port, std::function<void()> wake,
                                               FindMidiSystems findSystems) {
    return std::make_unique<MidiInput>(port, std::move(wake), std::move(findSystems));
}

std::unique_ptr<OutputConnection> openMidiOutput(const Port& port, FindMidiSystems findSystems) {
    return std::make_unique<MidiOutput>(port, std::move(findSystems), nullptr);
}

std::unique_ptr<OutputConnection> openSoundingMidiOutput(const Port& port) {
    const auto findSystems = [isAlone = Preview::isNamedBy(port)] {
        return isAlone ? MidiSystems{} : MidiSystem::running();
    };
    return std::make_unique<MidiOutput>(
        port, findSystems, Preview::serves(port) ? std::make_unique<Preview>(port) : nullptr);
}

} // namespace fermata
