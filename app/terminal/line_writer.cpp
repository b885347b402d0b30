#include "app/terminal/line_writer.h"

#include "engine/io/system/failure.h"

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>
#include <utility>

namespace fermata::app {
namespace {

constexpr std::size_t mostUnreadBytes = std::size_t{64} * 1024 * 1024;

} // namespace

struct LineWriter::Backlog {
    std::mutex mutex;
    std::condition_variable changed;
    std::string text;
    bool isWriting = false;
    bool isAbandoned = false;
    std::error_code error;
    std::optional<std::string> exception;

    void writeOut(const Stream& stream) {
        std::unique_lock lock{mutex};
        while (!error) {
            changed.wait(lock, [this] { return isAbandoned || !text.empty(); });
            if (isAbandoned)
                return;
            const std::string batch = std::exchange(text, {});
            isWriting = true;
            lock.unlock();
            std::error_code outcome = std::make_error_code(std::errc::io_error);
            auto cause = failureOf([&] { outcome = stream(batch); });
            lock.lock();
            isWriting = false;
            error = outcome;
            exception = std::move(cause);
            changed.notify_all();
        }
    }
};

LineWriter::LineWriter(Stream stream) : backlog_(std::make_shared<Backlog>()) {
    std::thread{&Backlog::writeOut, backlog_, std::move(stream)}.detach();
}

LineWriter::~LineWriter() {
    const std::scoped_lock lock{backlog_->mutex};
    backlog_->isAbandoned = true;
    backlog_->changed.notify_all();
}

void LineWriter::write(std::string_view line) {
    const std::scoped_lock lock{backlog_->mutex};
    if (backlog_->error)
        return;
    if (backlog_->text.size() < mostUnreadBytes)
        backlog_->text.append(line) += '\n';
    else
        ++dropped_;
    backlog_->changed.notify_all();
}

bool LineWriter::drain(Millis timeout) {
    std::unique_lock lock{backlog_->mutex};
    return backlog_->changed.wait_for(lock, timeout, [this] {
        return backlog_->error || (backlog_->text.empty() && !backlog_->isWriting);
    });
}

std::error_code LineWriter::error() const {
    const std::scoped_lock lock{backlog_->mutex};
    return backlog_->error;
}

std::optional<std::string> LineWriter::exception() const {
    const std::scoped_lock lock{backlog_->mutex};
    return backlog_->exception;
}

} // namespace fermata::app
