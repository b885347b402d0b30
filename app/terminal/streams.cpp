#include "app/terminal/streams.h"

#ifdef _WIN32
#include <io.h>

#include <future>
#include <string>
#include <thread>
#else
#include <poll.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <cerrno>

namespace fermata::app {

#ifdef _WIN32

bool isTerminal(int stream) {
    return _isatty(stream) != 0;
}

std::error_code writeAll(int stream, std::string_view text) {
    if (_write(stream, text.data(), static_cast<unsigned>(text.size())) >= 0)
        return {};
    // EINVAL is what a pipe without a reader gives.
    return {errno == EINVAL ? EPIPE : errno, std::generic_category()};
}

std::optional<std::size_t> readInput(std::span<char> buffer, Millis timeout) {
    // A console cannot be asked whether a whole line waits, so another thread does the waiting.
    static std::future<std::string> pending;
    if (!pending.valid()) {
        std::packaged_task<std::string()> task{[size = buffer.size()] {
            std::string text(size, '\0');
            const int count = _read(standardInput, text.data(), static_cast<unsigned>(size));
            return text.substr(0, static_cast<std::size_t>(std::max(count, 0)));
        }};
        pending = task.get_future();
        std::thread{std::move(task)}.detach();
    }
    if (pending.wait_for(timeout) != std::future_status::ready)
        return std::nullopt;
    return pending.get().copy(buffer.data(), buffer.size());
}

#else

bool isTerminal(int stream) {
    return isatty(stream) != 0;
}

std::error_code writeAll(int stream, std::string_view text) {
    while (!text.empty()) {
        if (const ssize_t written = write(stream, text.data(), text.size()); written >= 0)
            text.remove_prefix(static_cast<std::size_t>(written));
        else if (pollfd room{stream, POLLOUT, 0}; errno == EAGAIN || errno == EINTR)
            poll(&room, 1, -1);
        else
            return {errno, std::generic_category()};
    }
    return {};
}

std::optional<std::size_t> readInput(std::span<char> buffer, Millis timeout) {
    pollfd input{standardInput, POLLIN, 0};
    if (poll(&input, 1, static_cast<int>(timeout.count())) <= 0)
        return std::nullopt;
    const ssize_t count = read(standardInput, buffer.data(), buffer.size());
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return std::nullopt;
    return std::max<ssize_t>(count, 0);
}

#endif

} // namespace fermata::app
