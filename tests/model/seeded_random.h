#pragma once

#include <random>
#include <span>

namespace fermata::test {

/// Seeded random numbers that are the same with every standard library.
class SeededRandom {
public:
    explicit SeededRandom(unsigned seed) : engine_(seed) {}

    /// Both ends count.
    int between(long long low, long long high) {
        return static_cast<int>(
            low + static_cast<long long>(engine_() % static_cast<unsigned>(high - low + 1)));
    }
    bool oneIn(int times) { return between(1, times) == 1; }

    template <class Items>
    auto pick(const Items& items) {
        return items[static_cast<std::size_t>(between(0, std::ssize(items) - 1))];
    }

private:
    std::mt19937 engine_;
};

} // namespace fermata::test
