#pragma once

#include "engine/core/receivers/value_log.h"
#include "engine/core/trace/trace_writer.h"

namespace fermata {

/// Sends recalled values once each, in whatever order they are asked for, except that no MIDI
/// message overtakes one that it depends on or that would overwrite it.
class OrderedSender {
public:
    using Value = ValueLog::Value;

    /// The values must outlive this.
    OrderedSender(const std::vector<const Value*>& values, TraceWriter& writer);

    /// Sends the value that has this place in the stream, unless it is sent or there is none.
    void send(std::uint64_t order);
    /// Sends the values that must come before a MIDI message at this place, to this port.
    void makeWayFor(const Message& message, const std::string& port, std::uint64_t order);
    /// Sends all that are left.
    void finish();

private:
    TraceWriter& writer_;
    std::map<std::uint64_t, const Value*> unsent_;
    /// The MIDI ones among them, by port.
    std::map<std::string, std::map<std::uint64_t, const Value*>> unsentMidi_;
};

} // namespace fermata
