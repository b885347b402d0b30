#pragma once

#include "engine/io/connection/device_claims.h"
#include "engine/io/midi/systems/midi_system.h"

#include <set>

namespace fermata {

/// Picks the device for one port, and remembers enough to find the same one again.
///
/// A device that answered to the port's address while the port's own was there too is a *rival*,
/// and is never taken in its place. One with a socket stays a rival whenever it is in that socket,
/// and any other until it leaves.
class DeviceChooser {
public:
    DeviceChooser(const Port& port, Direction direction, std::shared_ptr<DeviceClaims> claims);

    struct Choice {
        std::optional<MidiDevice> device;
        /// With a device, why it may be the wrong one. Without, why those that match will not do.
        /// May be empty.
        std::string doubt;
    };

    Choice choose(std::span<const MidiDevice> devices);
    /// The port has been joined to `device`, or still is, with `devices` present.
    void keep(const MidiDevice& device, std::span<const MidiDevice> devices);
    /// Whether it has ever been joined to one of several.
    bool hasHadRivals() const { return hasHadRivals_; }

private:
    using Claim = DeviceClaims::Claim;

    bool isRival(const MidiDevice& device) const;
    bool belongsTo(const Claim& other, const MidiDevice& device) const;
    Choice chooseAmong(std::vector<MidiDevice> matches, std::span<const MidiDevice> devices) const;

    const std::string address_;
    const std::shared_ptr<DeviceClaims> claims_;
    const std::shared_ptr<Claim> claim_;
    std::vector<MidiDevice> rivals_;
    bool hasHadRivals_ = false;
    /// The numbers of the claims that have had another device than this port, at the same time.
    std::set<int> apart_;
};

} // namespace fermata
