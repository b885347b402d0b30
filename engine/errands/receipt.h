#pragma once

#include "engine/errands/stopwatch.h"
#include "model/messages/message.h"

namespace fermata {

/// Which errand of a performance is meant.
struct Ticket {
    /// Of its texture.
    std::string id;
    /// From 1, for each texture.
    std::int32_t number = 0;
    /// Since Play.
    Time begun{};
    auto operator<=>(const Ticket&) const = default;
};

/// How an errand ended in a live performance. It reaches the performance as an input, and so the
/// take: `/fermata/answer ID NUMBER MICROSECONDS`, or `/fermata/timeout` with the same and its
/// stopwatch's marks. A time-out without marks was abandoned.
struct Receipt {
    Ticket ticket;
    Stopwatch::Marks marks;
    bool isAbandoned = false;

    /// The input that tells of it at `time`.
    Message messageAt(Time time) const;
};

bool isReceipt(const Message& message);
/// Nothing if it is no receipt, or a malformed one.
std::optional<Receipt> receiptIn(const Message& message, Time time);

} // namespace fermata
