#include "engine/io/midi/jack_pacer.h"

#include <chrono>
#include <thread>
#include <utility>

namespace fermata {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t bufferBytes = 16'000;
constexpr std::size_t bytesPerLength = 4;
/// Half the buffer, which leaves a margin for cycles that the client misses.
constexpr std::size_t comfortableBytes = bufferBytes / 2;
/// The cycle under way may have passed the client by; the next one surely takes the messages.
constexpr std::uint32_t cyclesToLeave = 2;

} // namespace

JackPacer::~JackPacer() {
    // The receivers get a moment too, since closing the port cuts them off.
    if (older_ + newer_ > 0 && drainTo(0))
        std::this_thread::sleep_for(30ms);
}

bool JackPacer::admit(std::size_t bytes) {
    bytes += bytesPerLength;
    if (bytes > bufferBytes || !drainTo(comfortableBytes - std::min(bytes, comfortableBytes)))
        return false;
    newer_ += bytes;
    return true;
}

bool JackPacer::drainTo(std::size_t bytes) {
    const auto givingUp = std::chrono::steady_clock::now() + 1s;
    while (server_.isRunning() && std::chrono::steady_clock::now() < givingUp) {
        if (const std::uint32_t cycle = server_.cycle(); cycle - markedCycle_ >= cyclesToLeave) {
            older_ = std::exchange(newer_, 0);
            markedCycle_ = cycle;
        }
        if (older_ + newer_ <= bytes)
            return true;
        std::this_thread::sleep_for(500us);
    }
    return false;
}

} // namespace fermata
