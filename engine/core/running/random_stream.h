#pragma once

#include <cstdint>
#include <string_view>

namespace fermata {

/// Random numbers that are the same on every platform, which the standard distributions are not.
/// The generator is SplitMix64 (Steele, Lea and Flood 2014).
class RandomStream {
public:
    explicit RandomStream(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// From 0 to just under 1.
    double fraction() { return static_cast<double>(next() >> 11) * 0x1p-53; }
    /// From 0 to `count - 1`.
    std::uint64_t below(std::uint64_t count) { return next() % count; }

    /// Another stream, which depends on this one's state and on `salt`.
    RandomStream split(std::uint64_t salt) const {
        return RandomStream{RandomStream{state_}.next() + salt};
    }
    RandomStream split(std::string_view salt) const {
        RandomStream stream = *this;
        for (const char byte : salt)
            stream = stream.split(static_cast<unsigned char>(byte));
        return stream;
    }

private:
    std::uint64_t state_;
};

} // namespace fermata
