#include "tests/bench/bench.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <iostream>
#include <set>
#include <string>

namespace fermata::bench {

std::filesystem::path piecePath(const std::string& name) {
    return std::filesystem::path{"scores"} / name;
}

void report(std::string_view what, std::vector<double> samples, std::string_view unit) {
    std::ranges::sort(samples);
    std::printf("%-64s median %9.3f  most %9.3f %-3s (%zu)\n", std::string{what}.c_str(),
                samples.at(samples.size() / 2), samples.back(), std::string{unit}.c_str(),
                samples.size());
    std::fflush(stdout);
}

} // namespace fermata::bench

/// Runs the benchmarks that are named, or all of them. Start it at the top of the checkout.
int main(int count, char** words) {
    using namespace fermata::bench;
    struct Benchmark {
        std::string_view name;
        void (*run)();
    };
    constexpr std::array benchmarks{
        Benchmark{"check", checkConcert},     Benchmark{"change-work", changeWork},
        Benchmark{"change-live", liveChange}, Benchmark{"improviser", improviserStep},
        Benchmark{"solver", solverStep},      Benchmark{"agents", agentsUnit}};

    const std::set<std::string_view> wanted{words + 1, words + count};
    for (const std::string_view name : wanted)
        if (std::ranges::find(benchmarks, name, &Benchmark::name) == benchmarks.end()) {
            std::cerr << "There is no benchmark called " << name << ". Choose from:";
            for (const Benchmark& benchmark : benchmarks)
                std::cerr << ' ' << benchmark.name;
            std::cerr << '\n';
            return 2;
        }
    for (const Benchmark& benchmark : benchmarks)
        if (wanted.empty() || wanted.contains(benchmark.name))
            benchmark.run();
    return 0;
}
