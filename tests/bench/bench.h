#pragma once

#include <ctime>
#include <filesystem>
#include <string_view>
#include <vector>

namespace fermata::bench {

/// Each benchmark prints rows of one table.
void checkConcert();
void changeWork();
void liveChange();
void improviserStep();
void solverStep();
void agentsUnit();

/// Of a file in `scores/`.
std::filesystem::path piecePath(const std::string& name);

/// Prints what was measured, its median and greatest values in `unit`, and how many there were.
void report(std::string_view what, std::vector<double> samples, std::string_view unit);

/// The processor time that `work` takes, in milliseconds.
template <class Work>
double millisecondsFor(const Work& work) {
    const std::clock_t start = std::clock();
    work();
    return 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

} // namespace fermata::bench
