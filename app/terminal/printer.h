#pragma once

#include <functional>
#include <string>

namespace fermata::app {

/// These throw when standard output fails, which ends even a command that would run for ever.
void printText(const std::string& text);
void flushOutput();

/// Runs a command that uses the above, and returns its exit status.
int whilePrinting(const std::function<int()>& command);

} // namespace fermata::app
