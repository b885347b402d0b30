#include "engine/ports/platform.h"

#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/timerfd.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <vector>

namespace fermata {
namespace {

using namespace std::chrono_literals;

/// Above desktop threads, and below those of an audio server, which have harder deadlines.
constexpr int realTimePriority = 4;

/// Owns an open descriptor.
class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {
        if (number < 0)
            throw std::system_error{errno, std::generic_category(), "cannot set up the clock"};
        fcntl(number, F_SETFL, O_NONBLOCK);
        fcntl(number, F_SETFD, FD_CLOEXEC);
    }
    ~Descriptor() { close(number_); }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    int number() const { return number_; }

private:
    int number_;
};

std::array<int, 2> openPipe() {
    std::array<int, 2> ends{};
    return pipe(ends.data()) == 0 ? ends : std::array{-1, -1};
}

#ifdef __linux__

/// An absolute timer, which the kernel gives no slack.
class Alarm {
public:
    /// How late a sleep may end, as a rule.
    static constexpr Time lateness = 200us;

    /// Sleeps until `until`, or until one of `watched` is readable.
    void sleep(std::vector<pollfd>& watched, std::optional<Time> until) const {
        const Time time = until.value_or(Time::zero()); // Zero disarms it.
        const itimerspec setting{.it_value = {time / 1s, (time % 1s) / 1ns}};
        timerfd_settime(timer_.number(), TFD_TIMER_ABSTIME, &setting, nullptr);
        watched.push_back({timer_.number(), POLLIN, 0});
        poll(watched.data(), watched.size(), -1);
        watched.pop_back();
    }

private:
    Descriptor timer_{timerfd_create(CLOCK_MONOTONIC, 0)};
};

#else

/// The time-out of `poll`, which counts whole milliseconds.
class Alarm {
public:
    static constexpr Time lateness = 2ms;

    void sleep(std::vector<pollfd>& watched, std::optional<Time> until) {
        const Time left = until ? std::clamp<Time>(*until - clockNow(), 0s, 1s) : -1ms;
        const auto timeout = static_cast<int>(std::chrono::ceil<Millis>(left).count());
        poll(watched.data(), static_cast<nfds_t>(watched.size()), timeout);
    }
};

#endif

} // namespace

Time clockNow() {
    return std::chrono::floor<Time>(std::chrono::steady_clock::now().time_since_epoch());
}

void requestRealTime() {
    const sched_param parameters{.sched_priority =
                                     sched_get_priority_min(SCHED_FIFO) + realTimePriority};
    pthread_setschedparam(pthread_self(), SCHED_FIFO, &parameters);
}

struct Waiter::System {
    std::array<int, 2> ends = openPipe();
    Descriptor wakeUps{ends[0]};
    Descriptor waker{ends[1]};
    Alarm alarm;
    std::vector<pollfd> watched;
};

Waiter::Waiter() : system_(std::make_unique<System>()) {}
Waiter::~Waiter() = default;

void Waiter::wake() const {
    // A full pipe holds wake-ups enough.
    [[maybe_unused]] const auto written = write(system_->waker.number(), "", 1);
}

void Waiter::wait(std::span<const int> descriptors, std::optional<Time> deadline) {
    const auto isNear = [&] { return deadline && *deadline - clockNow() <= Alarm::lateness; };
    std::vector<pollfd>& watched = system_->watched;
    watched.assign(1, {system_->wakeUps.number(), POLLIN, 0});
    for (const int descriptor : descriptors)
        watched.push_back({descriptor, POLLIN, 0});

    while (!isNear()) {
        system_->alarm.sleep(watched,
                             deadline ? std::optional{*deadline - Alarm::lateness} : std::nullopt);
        if (std::array<char, 256> drained{}; watched.front().revents != 0) [[maybe_unused]]
            const auto count = read(watched.front().fd, drained.data(), drained.size());
        if (std::ranges::any_of(watched, &pollfd::revents))
            return;
    }
    while (clockNow() < *deadline) {
    }
}

} // namespace fermata
