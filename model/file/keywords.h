#pragma once

#include <array>
#include <string_view>

/// The words that a key of the file chooses from. The first of each is the default.
namespace fermata::keywords {

/// In the order of `OnConflict`.
inline constexpr std::array<std::string_view, 3> onConflict{"wait", "mute", "modify"};
inline constexpr std::array<std::string_view, 2> early{"ignore", "hold"};
inline constexpr std::array<std::string_view, 2> late{"fire", "skip"};

} // namespace fermata::keywords
