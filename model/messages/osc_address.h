#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Open OSC addresses: `/voice/$k/gain` in a message that is sent, and `/track/*` in a trigger.
namespace fermata {

/// The names that follow a `$`, in order. A name runs as far as an id could.
std::vector<std::string_view> parametersInAddress(std::string_view address);

/// Whether `address` is `pattern` with one part, between slashes, in the place of each `*`.
bool fitsAddress(std::string_view pattern, std::string_view address);

/// Whether each `*` is a whole part of `address`.
bool hasOnlyWholeWildcards(std::string_view address);

/// The pattern of just those addresses that fit both, if any do.
std::optional<std::string> commonPattern(std::string_view a, std::string_view b);

} // namespace fermata
