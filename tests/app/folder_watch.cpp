#include "tests/app/folder_watch.h"

#ifdef __linux__
#include <poll.h>
#include <sys/inotify.h>
#include <unistd.h>
#endif

#include <array>

namespace fermata::test {

#ifdef __linux__

namespace {

QString wordFor(std::uint32_t mask) {
    return (mask & IN_CREATE) != 0        ? "created"
           : (mask & IN_MODIFY) != 0      ? "written"
           : (mask & IN_CLOSE_WRITE) != 0 ? "closed"
           : (mask & IN_MOVED_TO) != 0    ? "replaced"
                                          : "removed";
}

} // namespace

bool FolderWatch::isSupported() {
    return true;
}

FolderWatch::FolderWatch(const QString& folder)
    : descriptor_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) {
    if (inotify_add_watch(descriptor_, qPrintable(folder),
                          IN_CREATE | IN_MODIFY | IN_CLOSE_WRITE | IN_MOVE | IN_DELETE) < 0)
        qFatal("cannot watch %s", qPrintable(folder));
}

FolderWatch::~FolderWatch() {
    close(descriptor_);
}

const QStringList& FolderWatch::changes() {
    alignas(inotify_event) std::array<char, 4096> buffer{};
    for (ssize_t size = 0; (size = read(descriptor_, buffer.data(), buffer.size())) > 0;)
        for (const char* next = buffer.data(); next < buffer.data() + size;) {
            const auto* event = reinterpret_cast<const inotify_event*>(next);
            changes_ << wordFor(event->mask) + " " + (event->len > 0 ? event->name : "");
            next += sizeof(inotify_event) + event->len;
        }
    return changes_;
}

bool FolderWatch::sees(qsizetype count) {
    constexpr int longestWait = 90'000; // It only keeps a failing test from hanging.
    for (pollfd watch{descriptor_, POLLIN, 0}; changes().size() < count;)
        if (poll(&watch, 1, longestWait) == 0)
            return false;
    return true;
}

#else

bool FolderWatch::isSupported() {
    return false;
}

FolderWatch::FolderWatch(const QString&) {}
FolderWatch::~FolderWatch() = default;

const QStringList& FolderWatch::changes() {
    return changes_;
}

bool FolderWatch::sees(qsizetype) {
    return false;
}

#endif

} // namespace fermata::test
