#pragma once

#include "model/base/time.h"

#include <memory>
#include <string_view>
#include <system_error>

namespace fermata::app {

/// Writes lines to a stream from a thread of its own, so that a slow reader holds nobody up.
class LineWriter {
public:
    explicit LineWriter(int descriptor);
    /// Abandons what is not written yet.
    ~LineWriter();

    LineWriter(const LineWriter&) = delete;
    LineWriter& operator=(const LineWriter&) = delete;

    /// Never waits. The line is dropped and counted if too much is unread already.
    void write(std::string_view line);
    /// Waits up to `timeout` for all to be written, or to fail, and tells whether it has.
    bool drain(Millis timeout);

    std::size_t droppedLines() const { return dropped_; }
    /// Why writing has stopped, if it has.
    std::error_code error() const;

private:
    struct Backlog;
    /// Shared with the thread, which may be left behind, blocked in a write.
    std::shared_ptr<Backlog> backlog_;
    std::size_t dropped_ = 0;
};

} // namespace fermata::app
