#pragma once

#include "model/base/result.h"

/// The program's exit statuses, and its errors and warnings on standard error.
namespace fermata::app {

inline constexpr int success = 0;
/// A fault in a file, an edit or a port, or an internal error.
inline constexpr int fault = 1;
inline constexpr int wrongUsage = 2;

/// Prints the error, and returns the exit status for it.
int refuse(const Error& error);
void warn(const std::string& text);

} // namespace fermata::app
