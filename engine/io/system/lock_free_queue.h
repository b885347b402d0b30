#pragma once

#include <readerwriterqueue/readerwriterqueue.h>

#include <chrono>
#include <optional>

namespace fermata {

/// A lock-free queue from one thread to one other. The sender never waits. It has room for the
/// usual traffic from the start, and grows only when the receiver falls behind.
template <class Item>
class LockFreeQueue {
public:
    /// Refuses the item if `limit` are waiting already.
    [[nodiscard]] bool offer(Item item, std::size_t limit) {
        return size() < limit && queue_.enqueue(std::move(item));
    }

    /// For the rare items that must not be lost.
    void post(Item item) { queue_.enqueue(std::move(item)); }

    std::size_t size() const { return queue_.size_approx(); }

    std::optional<Item> take() {
        std::optional<Item> item;
        queue_.try_dequeue(item);
        return item;
    }

    std::optional<Item> take(std::chrono::microseconds timeout) {
        std::optional<Item> item;
        queue_.wait_dequeue_timed(item, timeout);
        return item;
    }

private:
    static constexpr std::size_t usualTraffic = 2048;

    moodycamel::BlockingReaderWriterQueue<Item> queue_{usualTraffic};
};

} // namespace fermata
