// What the timing thread does and does not do, on real threads.

#include "engine/core/inputs/control.h"
#include "engine/io/midi/midi_connections.h"
#include "engine/io/osc/osc_connections.h"
#include "engine/live/memory/pooled_new.h"
#include "engine/live/timing_thread.h"
#include "tests/engine/ports/eventually.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/random_score.h"
#include "tests/model/wording.h"

#include <QTest>

#include <random>
#include <thread>

namespace {

thread_local bool isCounting = false;
std::atomic<int> heapCalls = 0;

} // namespace

#if defined(__GLIBC__) && FERMATA_NEW_IS_POOLED
#define FERMATA_COUNTS_THE_HEAP

// Every call on the system's allocator comes through these, from C libraries as from `new`.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" {
void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void* __libc_realloc(void* block, std::size_t size);
void __libc_free(void* block);

void* malloc(std::size_t size) noexcept {
    heapCalls += isCounting ? 1 : 0;
    return __libc_malloc(size);
}
void* calloc(std::size_t count, std::size_t size) noexcept {
    heapCalls += isCounting ? 1 : 0;
    return __libc_calloc(count, size);
}
void* realloc(void* block, std::size_t size) noexcept {
    heapCalls += isCounting ? 1 : 0;
    return __libc_realloc(block, size);
}
void free(void* block) noexcept {
    heapCalls += isCounting && block != nullptr ? 1 : 0;
    __libc_free(block);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
#endif

namespace fermata::test {
namespace {

/// An output that runs the test's code on the timing thread, with the address of each message.
struct ProbeOutput : OutputConnection {
    explicit ProbeOutput(std::function<void(std::string_view)> onMessage)
        : OutputConnection({.name = "probe"}), probe(std::move(onMessage)) {}

    Result<void> encode(const Message& message, Bytes& /*bytes*/) const override {
        probe(message.address);
        return {};
    }
    Result<void> transmit(std::span<const unsigned char> /*bytes*/) override { return {}; }

    std::function<void(std::string_view)> probe;
};

/// A timing thread with real OSC and MIDI ports, and a probe.
struct RunningThread {
    explicit RunningThread(std::function<void(std::string_view)> onProbe = [](auto) {})
        : probe(std::move(onProbe)) {
        thread.setRouter({{in.get()}, {out.get(), midi.get(), &probe}});
    }

    /// Follows the reports until the latest status is as wanted.
    bool await(const std::function<bool(const Status&)>& isWanted) {
        return eventually([&] {
            for (const Report& report : thread.collect({})) {
                if (const auto* latest = std::get_if<Status>(&report))
                    status = *latest;
                const auto* line = std::get_if<TraceLine>(&report);
                sent += line != nullptr && line->word == Word::Send ? 1 : 0;
            }
            return isWanted(status);
        });
    }

    OscPeer peer;
    QString address = freeAddress();
    std::unique_ptr<InputConnection> in = openOscInput({.address = address.toStdString()}, {});
    std::unique_ptr<OutputConnection> out =
        openOscOutput({.address = peer.address().toStdString()}, {});
    std::unique_ptr<OutputConnection> midi =
        openDeviceOutput({.protocol = Protocol::Midi}, {}, [] { return MidiSystems{}; });
    ProbeOutput probe;
    Waiter waiter;
    FailureSlot failures;
    TimingThread thread{waiter, failures};
    Status status;
    int sent = 0;
};

constexpr int cueCount = 12;

/// Sections of notes and curves, each ended by a cue. The probe is told of the start and the end.
Performance notesCurvesAndCues() {
    std::string objects = "{'id': 'whole', 'kind': 'texture', 'range': [1, null], 'on_start': "
                          "'probe: /begin', 'on_end': 'probe: /end'}";
    std::string relations;
    for (int n = 0; n < cueCount; ++n) {
        objects += QString{R"(,
            {'id': 'a_section_with_a_long_name_%1', 'kind': 'texture', 'in': 'whole', 'duration': 20, 'range': [20, null],
             'params': {'pitch': 60}, 'on_start': '/section/number/%1 $pitch saw', 'on_end': 'cc 1 64 0', 'process': [
                {'type': 'notes', 'notes': [[0, 5, 60, 90, 1], [2, 9, 64, 90, 1], [8, 500, 67, 90, 2]]},
                {'type': 'curve', 'to': '/filter/cutoff/frequency', 'rate': 1000, 'points': [[0, 0], [20, 1]]}]},
            {'id': 'cue%1', 'kind': 'event', 'in': 'whole', 'trigger': '/the/pedal/of/the/player %1'})"}
                       .arg(n)
                       .toStdString();
        relations += QString{"%1['a_section_with_a_long_name_%2', 'meets', 'cue%2']"}
                         .arg(n > 0 ? ", " : "")
                         .arg(n)
                         .toStdString();
        if (n > 0)
            relations += QString{", ['cue%1', 'meets', 'a_section_with_a_long_name_%2']"}
                             .arg(n - 1)
                             .arg(n)
                             .toStdString();
    }
    return Performance::prepare(scoreOf("'outputs': [{'osc': 9}, {'name': 'probe', 'osc': 9}], "
                                        "'announce': true, 'guard': 0, 'objects': [" +
                                        objects + "], 'relations': [" + relations + "]"))
        .value();
}

/// Plays that, and returns how often the timing thread called the system's allocator meanwhile.
int heapCallsOfAPerformance() {
    heapCalls = 0;
    RunningThread running{[](std::string_view address) { isCounting = address == "/begin"; }};
    running.thread.play(notesCurvesAndCues());
    for (int n = 0; n < cueCount; ++n) {
        const auto isArmed = [n](const Status& status) {
            return !status.cues.empty() && status.cues.front().armed &&
                   status.cues.front().id == "cue" + std::to_string(n);
        };
        if (!running.await(isArmed))
            return -1;
        sendOsc(running.address, QString{"/the/pedal/of/the/player %1"}.arg(n));
    }
    return running.await(std::mem_fn(&Status::finished)) && running.sent > 25 * cueCount
               ? heapCalls.load()
               : -1;
}

Performance waitingForGo() {
    return Performance::prepare(
               scoreOf(R"('outputs': [{'osc': 9}, {'name': 'probe', 'osc': 9}], 'objects': [
        {'id': 'a', 'kind': 'texture', 'range': [1, null], 'on_start': ['/on', 'probe: /begin'], 'on_end': '/off'},
        {'id': 'cue', 'kind': 'event', 'trigger': '/p'}], 'relations': [['a', 'meets', 'cue']])"))
        .value();
}

struct ThrowingJob : Job {
    void work(Stopwatch& /*stopwatch*/) override { throw std::runtime_error{"the job broke"}; }
};

} // namespace

class TimingThreadTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void neverCallsTheSystemsAllocatorOverNotesCurvesAndCues() {
#ifdef FERMATA_COUNTS_THE_HEAP
        QCOMPARE(heapCallsOfAPerformance(), 0);
        // With the pool taken by another thread, the same count finds them all.
        const timing_pool::Claim taken;
        QVERIFY(heapCallsOfAPerformance() > 1000);
#else
        QVERIFY(heapCallsOfAPerformance() == 0);
        QSKIP("This build cannot count the calls.");
#endif
    }

    void thePoolNeverGivesABlockTwice() {
        struct Block {
            std::span<unsigned char> bytes;
            unsigned char fill;
        };
        LockFreeQueue<Block> handedOver;
        std::atomic<int> damaged = 0;
        const auto giveBack = [&](const Block& block) {
            damaged += std::ranges::count(block.bytes, block.fill) == std::ssize(block.bytes) &&
                               timing_pool::release(block.bytes.data())
                           ? 0
                           : 1;
        };
        std::jthread other{[&] {
            for (auto block = handedOver.take(std::chrono::hours{1}); !block->bytes.empty();
                 block = handedOver.take(std::chrono::hours{1}))
                giveBack(*block);
        }};

        std::mt19937 random{1};
        std::vector<Block> kept;
        int given = 0;
        QVERIFY(timing_pool::allocate(1) == nullptr);
        const timing_pool::Claim claim;
        for (int turn = 0; turn < 20'000; ++turn) {
            const std::size_t size =
                1 + random() % (turn % 100 == 0 ? timing_pool::largestBlock : 200);
            if (auto* bytes = static_cast<unsigned char*>(timing_pool::allocate(size))) {
                kept.push_back({{bytes, size}, static_cast<unsigned char>(turn)});
                std::ranges::fill(kept.back().bytes, kept.back().fill);
                ++given;
            }
            if (kept.size() > 100) {
                std::swap(kept[random() % kept.size()], kept.back());
                turn % 2 == 0 ? giveBack(kept.back()) : handedOver.post(kept.back());
                kept.pop_back();
            }
        }
        std::ranges::for_each(kept, giveBack);
        handedOver.post({});
        other.join();
        QCOMPARE(damaged.load(), 0);
        QCOMPARE(given, 20'000);
        QVERIFY(timing_pool::allocate(timing_pool::largestBlock + 1) == nullptr);
    }

    void noOtherThreadInheritsItsPriority() {
#ifdef __linux__
        std::atomic<int> own = -1;
        std::atomic<int> inherited = -1;
        RunningThread running{[&](std::string_view /*address*/) {
            own = sched_getscheduler(0) & ~SCHED_RESET_ON_FORK;
            std::thread{[&] { inherited = sched_getscheduler(0); }}.join();
        }};
        running.thread.play(waitingForGo());
        QVERIFY(eventually([&] { return inherited != -1; }));
        if (own != SCHED_FIFO)
            QSKIP("Real-time priority is not granted here.");
        QCOMPARE(inherited.load(), SCHED_OTHER);
#endif
    }

    void itsOwnExceptionEndsThePerformanceAndNotTheThread() {
        std::atomic<bool> throws = true;
        RunningThread running{[&](std::string_view /*address*/) {
            if (throws.exchange(false))
                throw std::logic_error{"the probe broke"};
        }};
        running.thread.play(waitingForGo());
        QVERIFY(running.await(std::mem_fn(&Status::finished)));
        QCOMPARE(running.status.failure, "the probe broke");
        QVERIFY(running.peer.receives("/off"));

        running.thread.play(waitingForGo());
        QVERIFY(running.await(
            [](const Status& status) { return !status.finished && status.failure.empty(); }));
    }

    void soDoesOneOnAPortsThread() {
        RunningThread running;
        running.thread.play(waitingForGo());
        QVERIFY(running.peer.receives("/on"));
        running.failures.put("the port broke");
        running.waiter.wake();
        QVERIFY(running.await(std::mem_fn(&Status::finished)));
        QCOMPARE(running.status.failure, "the port broke");
        QVERIFY(running.peer.receives("/off"));
    }

    void aWorkersExceptionIsThrownOnTheTimingThread() {
        WorkerThreads workers{[] {}};
        workers.runAhead(std::make_shared<ThrowingJob>());
        std::optional<std::string> failure;
        QVERIFY(eventually(
            [&] { return (failure = failureOf([&] { workers.nextOutcome(); })).has_value(); }));
        QCOMPARE(*failure, "the job broke");
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::TimingThreadTest)
#include "timing_thread_test.moc"
