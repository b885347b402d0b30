#pragma once

#include <functional>

namespace fermata {

/// While it lives, it is told whenever a system announces that a device has come, gone or been cut
/// off. Devices belong to the whole program, so every watch hears of them all.
class DeviceWatch {
public:
    /// `onChange` is called on a thread of that system, and must return quickly.
    explicit DeviceWatch(std::function<void()> onChange);
    ~DeviceWatch();

    DeviceWatch(const DeviceWatch&) = delete;
    DeviceWatch& operator=(const DeviceWatch&) = delete;

    static void announceChange();

private:
    const std::function<void()> onChange_;
};

} // namespace fermata
