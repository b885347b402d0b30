#pragma once

#include <ctime>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace fermata::bench {

/// Each benchmark prints rows of one table.
void timingBesidePeers();
void pedalToNote();
void idleCost();
void dragStep();
void opening();
void growth();
void soak();
void timingUnderStress();
void limits();
void checkConcert();
void changeWork();
void liveChange();
void panic();
void improviserStep();
void solverStep();
void agentsUnit();

/// Of a file in `scores/`.
std::filesystem::path piecePath(const std::string& name);

/// The value that `share` of the samples do not exceed.
double quantile(std::vector<double> samples, double share);
inline double median(std::vector<double> samples) {
    return quantile(std::move(samples), 0.5);
}

/// Prints what was measured, its median, 99th percentile and greatest value in `unit`, and how many
/// samples there were.
void report(std::string_view what, const std::vector<double>& samples, std::string_view unit);

/// Prints a figure beside the most that it should be, and whether it is within that.
void judge(std::string_view what, double figure, double most, std::string_view unit);

/// The processor time that `work` takes, in milliseconds.
template <class Work>
double millisecondsFor(const Work& work) {
    timespec start{};
    timespec end{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
    work();
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
    return 1e3 * static_cast<double>(end.tv_sec - start.tv_sec) +
           1e-6 * static_cast<double>(end.tv_nsec - start.tv_nsec);
}

} // namespace fermata::bench
