#include "engine/io/system/real_time.h"
#include "engine/io/system/sleep_inhibitor.h"
#include "tests/app/mock_services.h"
#include "tests/engine/ports/eventually.h"
#include "tests/model/wording.h"

#include <linux/capability.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <future>

namespace fermata::test {
namespace {

using State = ServiceStatus::State;
using Answer = MockServices::Answer;

constexpr const char* logind = "org.freedesktop.login1";
constexpr const char* screenSaver = "org.freedesktop.ScreenSaver";
constexpr const char* realtimeKit = "org.freedesktop.RealtimeKit1";

template <class Service>
ServiceStatus answerTo(const Service& service) {
    [[maybe_unused]] const bool isAnswered =
        eventually([&] { return service.status().state != State::Pending; });
    return service.status();
}

/// Runs `work` on a thread that the system refuses real-time priority, even as root.
template <class Work>
auto withoutPrivilege(const Work& work) {
    return std::async(std::launch::async,
                      [&] {
                          __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
                          std::array<__user_cap_data_struct, 2> none{};
                          const rlimit noPriority{};
                          syscall(SYS_capset, &header, none.data());
                          setrlimit(RLIMIT_RTPRIO, &noPriority);
                          return work();
                      })
        .get();
}

ServiceStatus askForPriority() {
    return withoutPrivilege([] {
        RealTimePriority priority;
        priority.request();
        return answerTo(priority);
    });
}

bool isRealTime() {
    return (sched_getscheduler(0) & ~SCHED_RESET_ON_FORK) == SCHED_RR;
}

} // namespace

class ServicesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        qputenv("DISPLAY", "a screen");
        qputenv("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=/dev/null");
        qputenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=/dev/null");
    }

    void inhibitsSleepAndBlankingForAsLongAsItLives() {
        const MockServices services{{logind, screenSaver}};
        std::optional<SleepInhibitor> inhibitor{std::in_place};
        QCOMPARE(answerTo(*inhibitor).state, State::Working);
        QCOMPARE(services.calls().join("; "), "org.freedesktop.login1 Inhibit sleep:idle; "
                                              "org.freedesktop.ScreenSaver Inhibit Fermata");
        QVERIFY(services.isSleepInhibited() && services.isBlankingInhibited());
        inhibitor.reset();
        QVERIFY(eventually(
            [&] { return !services.isSleepInhibited() && !services.isBlankingInhibited(); }));
    }

    void asksTheDesktopWhereTheOthersAreMissing() {
        const MockServices services{{"org.gnome.SessionManager"}};
        QCOMPARE(answerTo(SleepInhibitor{}).state, State::Working);
        QCOMPARE(services.calls().size(), 2);
    }

    void saysWhatMayStillHappen() {
        QVERIFY(shown(answerTo(SleepInhibitor{}).description).contains("there is no system bus"));
        {
            const MockServices services{{logind}};
            QCOMPARE(shown(answerTo(SleepInhibitor{}).description),
                     "the screen may go blank: the screen saver was asked, but it is not running");
        }
        const MockServices services{{logind, screenSaver}, Answer::Refuse};
        const ServiceStatus status = answerTo(SleepInhibitor{});
        QCOMPARE(status.state, State::Failed);
        QVERIFY(status.description.starts_with(
            "the computer may go to sleep: logind was asked, but it refused (Not allowed)"));
    }

    void givesUpOnAServiceThatHangsWhenItIsDestroyed() {
        const MockServices services{{logind, screenSaver}, Answer::None};
        std::optional<SleepInhibitor> inhibitor{std::in_place};
        QVERIFY(eventually([&] { return !services.calls().empty(); }));
        inhibitor.reset();
        QVERIFY(!services.isSleepInhibited());
    }

    void saysWhyThereIsNoPriority() {
        {
            const MockServices services{{}};
            QVERIFY(askForPriority().description.ends_with("asked too, but it is not running"));
        }
        const MockServices services{{realtimeKit}, Answer::Refuse};
        const ServiceStatus status = askForPriority();
        QCOMPARE(status.state, State::Failed);
        QVERIFY(status.description.ends_with("it refused (Not allowed)"));
    }

    void asksRealtimeKitWithinItsLimits() {
        const MockServices services{{realtimeKit}};
        QCOMPARE(shown(askForPriority().description),
                 "real-time priority is granted by RealtimeKit");
        QCOMPARE(services.calls().join("; "), "org.freedesktop.RealtimeKit1 MakeThreadRealtime 3");
        rlimit limit{};
        getrlimit(RLIMIT_RTTIME, &limit);
        QVERIFY(limit.rlim_max <= 200'000);
    }

    void longWorkCostsThePriorityForAWhileAndNotTheProgram() {
        const MockServices services{{realtimeKit}};
        const std::optional<bool> isRegained = withoutPrivilege([]() -> std::optional<bool> {
            RealTimePriority priority;
            priority.request();
            if (answerTo(priority).state != State::Working || !isRealTime())
                return std::nullopt;
            for (int round = 0; round < 2; ++round) {
                while (isRealTime()) { // Until it is demoted, or else the program is killed.
                }
                if (!eventually(isRealTime))
                    return false;
            }
            return true;
        });
        if (!isRegained)
            QSKIP("This user cannot hand out real-time priority.");
        QVERIFY(*isRegained);
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::ServicesTest)
#include "services_test.moc"
