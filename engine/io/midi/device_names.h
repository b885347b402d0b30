#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace fermata {

/// A device's name without the numbers that ALSA ends it with, which change when it is replugged.
std::string_view lastingName(std::string_view device);

/// The device whose name is `wanted`, or else the first that has it as a part, in any letter case.
/// Fermata's own ports count only if `wanted` says Fermata, so that it never hears itself by
/// chance.
std::optional<std::string> findDevice(std::span<const std::string> devices,
                                      std::string_view wanted);

} // namespace fermata
