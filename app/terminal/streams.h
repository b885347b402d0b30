#pragma once

#include "model/base/time.h"

#include <optional>
#include <span>
#include <string_view>
#include <system_error>

/// The standard streams, without the library's buffers and locks.
namespace fermata::app {

inline constexpr int standardInput = 0;
inline constexpr int standardOutput = 1;
inline constexpr int standardError = 2;

bool isTerminal(int stream);

/// Waits for as long as it takes.
std::error_code writeAll(int stream, std::string_view text);

/// How much of `buffer` standard input has filled: 0 at its end, and nothing if it has had nothing
/// to give within `timeout`.
std::optional<std::size_t> readInput(std::span<char> buffer, Millis timeout);

} // namespace fermata::app
