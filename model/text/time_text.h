#pragma once

#include "model/base/result.h"
#include "model/base/time.h"

#include <string>
#include <string_view>

namespace fermata {

/// Milliseconds as traces and takes write them, with decimals only where needed: `4000`, `12.5`.
std::string formatMilliseconds(Time time);

/// Reads what `formatMilliseconds` writes. Negative times are refused.
Result<Time> parseMilliseconds(std::string_view text);

/// Reads a written date: whole milliseconds, up to `latestDate`.
Result<Millis> parseDate(std::string_view text);

/// Reads a speed of performance, from 0.1 to 10.
Result<double> parseSpeed(std::string_view text);

/// A time for people: `0:07.0`, `1:05.25`, `25:00:00.0`.
std::string formatClock(Millis time);

/// Reads a time as people type it, in any locale: `5`, `5.25` and `5,25` are seconds; `1:05`,
/// `1:02:03.5`, `250ms` and `2 s` are understood too.
Result<Millis> parseClock(std::string_view text);

} // namespace fermata
