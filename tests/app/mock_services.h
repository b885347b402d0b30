#pragma once

#include "tests/app/program.h"
#include "tests/model/scratch_folder.h"

#include <memory>

namespace fermata::test {

/// A D-Bus daemon of the test's own, which stands for the system's and the session's while it
/// lives, and stand-ins on it for the services that are named.
class MockServices {
public:
    enum class Answer { Grant, Refuse, None };

    explicit MockServices(const QStringList& names, Answer answer = Answer::Grant);
    ~MockServices();

    /// The calls so far, such as "org.freedesktop.ScreenSaver Inhibit Fermata".
    QStringList calls() const;
    /// Whether a lock that the stand-in for logind has handed out is still held.
    bool isSleepInhibited() const;
    /// Whether whoever asked the stand-in for the screen saver is still on the bus.
    bool isBlankingInhibited() const;

private:
    struct Server;

    ScratchFolder folder_;
    Program daemon_;
    std::unique_ptr<Server> server_;
};

} // namespace fermata::test
