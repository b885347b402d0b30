#pragma once

#include "model/base/time.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace fermata::app {

/// Writes lines to a stream from a thread of its own, so that a slow reader holds nobody up.
class LineWriter {
public:
    /// Writes all of some text, however long that takes. It is called on that thread.
    using Stream = std::function<std::error_code(std::string_view text)>;

    explicit LineWriter(Stream stream);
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
    /// The exception that stopped it, in words, if one did.
    std::optional<std::string> exception() const;

private:
    struct Backlog;
    /// Shared with the thread, which may be left behind, blocked in a write.
    std::shared_ptr<Backlog> backlog_;
    std::size_t dropped_ = 0;
};

} // namespace fermata::app
