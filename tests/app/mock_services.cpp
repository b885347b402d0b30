#include "tests/app/mock_services.h"

#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <systemd/sd-bus.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <mutex>
#include <thread>

namespace fermata::test {
namespace {

constexpr std::array busVariables{"DBUS_SYSTEM_BUS_ADDRESS", "DBUS_SESSION_BUS_ADDRESS"};

QString writeBusConfiguration(const ScratchFolder& folder) {
    return folder.write("bus.conf", "<busconfig><listen>unix:path=" + folder.path("bus").toUtf8() +
                                        "</listen><policy context='default'><allow own='*'/>"
                                        "<allow send_destination='*'/><allow receive_sender='*'/>"
                                        "</policy></busconfig>");
}

} // namespace

struct MockServices::Server {
    Answer answer = Answer::Grant;
    sd_bus* bus = nullptr;
    std::atomic<bool> isOver = false;
    /// Held to use the bus and the rest.
    std::mutex mutex;
    QStringList calls;
    int lock = -1;
    QByteArray viewer;
    std::thread thread;

    void serve() {
        while (!isOver) {
            std::this_thread::sleep_for(std::chrono::milliseconds{2});
            const std::scoped_lock held{mutex};
            while (sd_bus_process(bus, nullptr) > 0) {
            }
        }
    }

    int handle(sd_bus_message* call) {
        const QString service = sd_bus_message_get_destination(call);
        const QString method = sd_bus_message_get_member(call);
        const char* first = "";
        const char* second = "";
        if (method == "Get" && sd_bus_message_read(call, "ss", &first, &second) > 0)
            return qstrcmp(second, "RTTimeUSecMax") == 0
                       ? sd_bus_reply_method_return(call, "v", "x", std::int64_t{200'000})
                       : sd_bus_reply_method_return(call, "v", "i", 3);
        std::uint64_t thread = 0;
        std::uint32_t priority = 0;
        const bool isForPriority = sd_bus_message_read(call, "tu", &thread, &priority) > 0;
        sd_bus_message_read(call, "s", &first);
        calls << service + " " + method + " " + (isForPriority ? QString::number(priority) : first);

        if (answer == Answer::None)
            return 1;
        if (answer == Answer::Refuse)
            return sd_bus_reply_method_errorf(call, SD_BUS_ERROR_ACCESS_DENIED, "Not allowed");
        if (isForPriority) { // This works only where the test itself is allowed to.
            const sched_param parameters{static_cast<int>(priority)};
            sched_setscheduler(static_cast<pid_t>(thread), SCHED_RR | SCHED_RESET_ON_FORK,
                               &parameters);
            return sd_bus_reply_method_return(call, "");
        }
        return service.endsWith("login1") ? grantLock(call) : grantCookie(call);
    }

    int grantLock(sd_bus_message* call) {
        std::array<int, 2> ends{};
        if (pipe2(ends.data(), O_CLOEXEC) != 0)
            return -errno;
        lock = ends[0];
        const int outcome = sd_bus_reply_method_return(call, "h", ends[1]);
        close(ends[1]);
        return outcome;
    }

    int grantCookie(sd_bus_message* call) {
        viewer = sd_bus_message_get_sender(call);
        return sd_bus_reply_method_return(call, "u", 1U);
    }
};

MockServices::MockServices(const QStringList& names, Answer answer)
    : daemon_("dbus-daemon",
              {"--nofork", "--print-address", "--config-file", writeBusConfiguration(folder_)}),
      server_(std::make_unique<Server>()) {
    for (const char* variable : busVariables)
        qputenv(variable, "unix:path=" + folder_.path("bus").toUtf8());
    if (!daemon_.prints("unix:path") || sd_bus_open_user(&server_->bus) < 0)
        qFatal("the D-Bus daemon does not answer");
    for (const QString& name : names)
        sd_bus_request_name(server_->bus, qPrintable(name), 0);
    server_->answer = answer;
    sd_bus_add_fallback(
        server_->bus, nullptr, "/org",
        [](sd_bus_message* call, void* server, sd_bus_error*) {
            return static_cast<Server*>(server)->handle(call);
        },
        server_.get());
    server_->thread = std::thread{[this] { server_->serve(); }};
}

MockServices::~MockServices() {
    server_->isOver = true;
    server_->thread.join();
    sd_bus_close_unref(server_->bus);
    close(server_->lock);
    for (const char* variable : busVariables)
        qputenv(variable, "unix:path=/dev/null");
}

QStringList MockServices::calls() const {
    const std::scoped_lock held{server_->mutex};
    return server_->calls;
}

bool MockServices::isSleepInhibited() const {
    const std::scoped_lock held{server_->mutex};
    pollfd end{server_->lock, POLLIN, 0};
    return server_->lock >= 0 && poll(&end, 1, 0) == 0;
}

bool MockServices::isBlankingInhibited() const {
    const std::scoped_lock held{server_->mutex};
    return sd_bus_call_method(server_->bus, "org.freedesktop.DBus", "/org/freedesktop/DBus",
                              "org.freedesktop.DBus", "GetNameOwner", nullptr, nullptr, "s",
                              server_->viewer.constData()) >= 0;
}

} // namespace fermata::test
