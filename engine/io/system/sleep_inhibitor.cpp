#include "engine/io/system/sleep_inhibitor.h"

#include "engine/io/system/failure.h"
#include "engine/io/system/message_bus.h"

#ifdef _WIN32
#include "engine/io/system/sockets.h"
// After Winsock, which it would otherwise bring an older version of.
#include <windows.h>
#endif

#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <thread>

namespace fermata {
namespace {

constexpr const char* inhibitingProgram = "Fermata";
constexpr const char* inhibitingReason = "A piece is being performed";

constexpr MessageBus::Target loginManager{"org.freedesktop.login1", "/org/freedesktop/login1",
                                          "org.freedesktop.login1.Manager"};
constexpr MessageBus::Target screenSaver{
    "org.freedesktop.ScreenSaver", "/org/freedesktop/ScreenSaver", "org.freedesktop.ScreenSaver"};
constexpr MessageBus::Target powerManager{"org.freedesktop.PowerManagement",
                                          "/org/freedesktop/PowerManagement/Inhibit",
                                          "org.freedesktop.PowerManagement.Inhibit"};
constexpr MessageBus::Target gnomeSession{"org.gnome.SessionManager", "/org/gnome/SessionManager",
                                          "org.gnome.SessionManager"};
constexpr std::uint32_t gnomeSuspend = 4;
constexpr std::uint32_t gnomeIdle = 8;

Result<void> inhibitInGnome(MessageBus& session, std::uint32_t what) {
    return session.call(gnomeSession, "Inhibit",
                        {inhibitingProgram, std::uint32_t{0}, inhibitingReason, what});
}

/// Asks logind, and then the desktops' own services. An error is logind's.
Result<void> inhibitSleep(MessageBus& system, MessageBus& session) {
    auto outcome = system.call(loginManager, "Inhibit",
                               {"sleep:idle", inhibitingProgram, inhibitingReason, "block"});
    if (outcome || session.call(powerManager, "Inhibit", {inhibitingProgram, inhibitingReason}) ||
        inhibitInGnome(session, gnomeSuspend))
        return {};
    return outcome;
}

Result<void> inhibitBlanking(MessageBus& session) {
    auto outcome = session.call(screenSaver, "Inhibit", {inhibitingProgram, inhibitingReason});
    if (outcome || inhibitInGnome(session, gnomeIdle))
        return {};
    return outcome;
}

bool hasScreen() {
    const auto isSet = [](const char* name) {
        const char* value = std::getenv(name);
        return value != nullptr && *value != 0;
    };
    return isSet("DISPLAY") || isSet("WAYLAND_DISPLAY");
}

ServiceStatus inhibit(MessageBus& system, MessageBus& session, bool mindsScreen) {
    using State = ServiceStatus::State;
    const ServiceStatus both{State::Working, "the computer stays awake, with its screen on"};
#ifdef _WIN32
    // It lasts as long as this thread.
    if (SetThreadExecutionState(ES_CONTINUOUS | ES_SYSTEM_REQUIRED | ES_DISPLAY_REQUIRED) != 0)
        return both;
#endif
    const Result<void> awake = inhibitSleep(system, session);
    const Result<void> lit = inhibitBlanking(session);
    if (awake && (lit || !mindsScreen))
        return lit ? both : ServiceStatus{State::Working, "the computer stays awake"};

    std::string risks;
    if (!awake)
        risks = "the computer may go to sleep: logind was asked, but " + awake.error().message;
    if (!lit && mindsScreen)
        risks += std::string{awake ? "" : "; "} +
                 "the screen may go blank: the screen saver was asked, but " + lit.error().message;
    return {State::Failed, risks};
}

} // namespace

class SleepInhibitor::Request {
public:
    Request() : thread_([this, mindsScreen = hasScreen()] { run(mindsScreen); }) {}

    ~Request() {
        {
            const std::scoped_lock lock{mutex_};
            isOver_ = true;
        }
        ending_.notify_one();
        thread_.join();
    }

    ServiceStatus status() const {
        const std::scoped_lock lock{mutex_};
        return status_;
    }

private:
    void run(bool mindsScreen) {
        if (const auto failure = failureOf([&] { hold(mindsScreen); })) {
            const std::scoped_lock lock{mutex_};
            status_ = {ServiceStatus::State::Failed, "the computer may go to sleep: " + *failure};
        }
    }

    void hold(bool mindsScreen) {
        MessageBus system{MessageBus::Kind::System, isOver_};
        MessageBus session{MessageBus::Kind::Session, isOver_};
        ServiceStatus status = inhibit(system, session, mindsScreen);
        std::unique_lock lock{mutex_};
        status_ = std::move(status);
        ending_.wait(lock, [this] { return isOver_.load(); });
    }

    mutable std::mutex mutex_;
    ServiceStatus status_{ServiceStatus::State::Pending, "asking the computer to stay awake"};
    std::atomic<bool> isOver_ = false;
    std::condition_variable ending_;
    std::thread thread_;
};

SleepInhibitor::SleepInhibitor() : request_(std::make_unique<Request>()) {}
SleepInhibitor::~SleepInhibitor() = default;

ServiceStatus SleepInhibitor::status() const {
    return request_->status();
}

} // namespace fermata
