#include "engine/io/system/platform.h"

#include "engine/io/system/sockets.h"

#ifdef __linux__
#include <malloc.h>
#include <sched.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#endif

#include <algorithm>
#include <array>
#include <vector>

namespace fermata {
namespace {

using namespace std::chrono_literals;

constexpr Time timeToWarmUp = 50us;

/// Owns an open descriptor.
class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {
        if (number < 0)
            throw std::system_error{sockets::lastError(), "cannot set up the clock"};
    }
    ~Descriptor() { sockets::close(number_); }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    int number() const { return number_; }

private:
    int number_;
};

pollfd watchOn(int descriptor) {
    return {static_cast<sockets::Native>(descriptor), POLLIN, 0};
}

/// A socket on loopback that talks to itself, and hears nobody else.
class LoopbackSocket {
public:
    LoopbackSocket() {
        sockaddr_in place{};
        place.sin_family = AF_INET;
        place.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        auto* address = reinterpret_cast<sockaddr*>(&place);
        socklen_t size = sizeof place;
        if (bind(native(), address, size) != 0 || getsockname(native(), address, &size) != 0 ||
            connect(native(), address, size) != 0)
            throw std::system_error{sockets::lastError(), "cannot set up the clock"};
    }

    int descriptor() const { return socket_.number(); }
    void raise() const { send(native(), "", 1, 0); }
    void clear() const {
        for (char byte = 0; recv(native(), &byte, 1, 0) > 0;) {
        }
    }

private:
    sockets::Native native() const { return static_cast<sockets::Native>(descriptor()); }

    Descriptor socket_{sockets::openUdp(AF_INET)};
};

/// Nothing on a machine without a network.
std::unique_ptr<LoopbackSocket> openLoopbackSocket() {
    try {
        return std::make_unique<LoopbackSocket>();
    } catch (const std::system_error&) {
        return nullptr;
    }
}

#if defined(__linux__) && !defined(FERMATA_PORTABLE_CLOCK)

/// Readable from `raise` until `clear`.
class WakeSignal {
public:
    int descriptor() const { return counter_.number(); }
    void raise() const { eventfd_write(descriptor(), 1); }
    void clear() const {
        eventfd_t count = 0;
        eventfd_read(descriptor(), &count);
    }

private:
    Descriptor counter_{eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC)};
};

/// An absolute timer, which the kernel gives no slack.
class Timer {
public:
    /// How late a sleep may end, as a rule.
    static constexpr Time lateness = 200us;

    /// Sleeps until `until`, or until one of `watched` is readable.
    void sleep(std::vector<pollfd>& watched, std::optional<Time> until) const {
        const Time time = until.value_or(Time::zero()); // Zero disarms it.
        const itimerspec setting{.it_value = {time / 1s, (time % 1s) / 1ns}};
        timerfd_settime(timer_.number(), TFD_TIMER_ABSTIME, &setting, nullptr);
        watched.push_back(watchOn(timer_.number()));
        sockets::poll(watched, -1);
        watched.pop_back();
    }

private:
    Descriptor timer_{timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC)};
};

#else

/// Windows can wait on nothing else together with sockets.
using WakeSignal = LoopbackSocket;

/// The time-out of `poll`, which counts whole milliseconds.
class Timer {
public:
    static constexpr Time lateness = 2ms;

    void sleep(std::vector<pollfd>& watched, std::optional<Time> until) {
        const Time left = until ? std::clamp<Time>(*until - clockNow(), 0s, 1s) : -1ms;
        sockets::poll(watched, static_cast<int>(std::chrono::ceil<Millis>(left).count()));
    }
};

#endif

} // namespace

Time clockNow() {
    return std::chrono::floor<Time>(std::chrono::steady_clock::now().time_since_epoch());
}

void requestBackgroundPriority() {
#ifdef __linux__
    const sched_param parameters{};
    sched_setscheduler(0, SCHED_BATCH, &parameters);
#endif
}

void keepFreedMemory() {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

struct Waiter::System {
    WakeSignal wakeSignal;
    Timer timer;
    std::unique_ptr<LoopbackSocket> warmUp = openLoopbackSocket();
    std::vector<pollfd> watched;
};

Waiter::Waiter() : system_(std::make_unique<System>()) {}
Waiter::~Waiter() = default;

void Waiter::wake() const {
    system_->wakeSignal.raise();
}

void Waiter::wait(std::span<const int> descriptors, std::optional<Time> deadline,
                  const std::function<void()>& beforeSpinning) {
    const auto isNear = [&] { return deadline && *deadline - clockNow() <= Timer::lateness; };
    std::vector<pollfd>& watched = system_->watched;
    watched.assign(1, watchOn(system_->wakeSignal.descriptor()));
    std::ranges::transform(descriptors, std::back_inserter(watched), watchOn);

    while (!isNear()) {
        system_->timer.sleep(watched,
                             deadline ? std::optional{*deadline - Timer::lateness} : std::nullopt);
        if (watched.front().revents != 0)
            system_->wakeSignal.clear();
        if (std::ranges::any_of(watched, &pollfd::revents))
            return;
    }
    if (beforeSpinning && clockNow() < *deadline)
        beforeSpinning();
    // After a sleep, the first packet takes several times as long to send as the next. So one is
    // sent to nobody first.
    if (system_->warmUp && *deadline - clockNow() > timeToWarmUp) {
        system_->warmUp->raise();
        system_->warmUp->clear();
    }
    while (clockNow() < *deadline) {
    }
}

} // namespace fermata
