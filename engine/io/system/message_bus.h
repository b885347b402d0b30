#pragma once

#include "model/base/result.h"

#include <atomic>
#include <cstdint>
#include <memory>
#include <variant>
#include <vector>

namespace fermata {

/// A connection to D-Bus, by which programs on Linux ask the system and the desktop for things. It
/// is for one thread, which must be free to wait. Elsewhere, every call fails.
///
/// What a service grants through it lasts until it is destroyed.
class MessageBus {
public:
    enum class Kind { System, Session };

    /// An object of a service, and one of its interfaces.
    struct Target {
        const char* service;
        const char* path;
        const char* interface;
    };
    using Value = std::variant<const char*, std::uint32_t, std::uint64_t>;

    /// A call fails at once when another thread sets `isCancelled`.
    MessageBus(Kind kind, const std::atomic<bool>& isCancelled);
    ~MessageBus();

    /// Calls a method, and waits some seconds for its answer.
    Result<void> call(const Target& target, const char* method, const std::vector<Value>& values);
    /// Reads a property that is a signed integer.
    Result<std::int64_t> number(const Target& target, const char* property);

    /// Whether the last call failed because the bus or the service is not there.
    bool wasAbsent() const { return wasAbsent_; }

private:
    struct Connection;

    std::unique_ptr<Connection> connection_;
    bool wasAbsent_ = false;
};

} // namespace fermata
