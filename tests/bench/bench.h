#pragma once

#include <chrono>
#include <string_view>
#include <vector>

namespace fermata::bench {

/// Each benchmark prints rows of one table.
void changeWork();
void liveChange();

/// Prints what was measured, its median and greatest values in `unit`, and how many there were.
void report(std::string_view what, std::vector<double> samples, std::string_view unit);

/// How long `work` takes, in milliseconds.
template <class Work>
double millisecondsFor(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>{std::chrono::steady_clock::now() - start}
        .count();
}

} // namespace fermata::bench
