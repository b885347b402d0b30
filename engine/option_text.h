#pragma once

#include "engine/options.h"
#include "model/base/result.h"

#include <string_view>

/// The options of a performance as the command line and recorded takes spell them.
namespace fermata {

/// Sets `--as`, `--from`, `--speed` or `--seed`.
Result<void> setOption(PerformanceOptions& options, std::string_view name, std::string_view value);

/// Those that differ from the defaults, such as `--auto --speed 0.5`.
std::string formatOptions(const PerformanceOptions& options);

} // namespace fermata
