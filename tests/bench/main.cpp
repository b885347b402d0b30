#include "engine/live/memory/pooled_new.h"
#include "tests/bench/bench.h"
#include "tests/bench/contender.h"

#include <QApplication>

#include <algorithm>
#include <array>
#include <cstdio>
#include <iostream>
#include <set>

namespace fermata::bench {

std::filesystem::path piecePath(const std::string& name) {
    return std::filesystem::path{"scores"} / name;
}

double quantile(std::vector<double> samples, double share) {
    std::ranges::sort(samples);
    const auto rank = static_cast<std::size_t>(share * static_cast<double>(samples.size()));
    return samples.at(std::min(rank, samples.size() - 1));
}

void report(std::string_view what, const std::vector<double>& samples, std::string_view unit) {
    std::printf("%-62s median %9.3f  99%% %9.3f  most %9.3f %-3s (%zu)\n",
                std::string{what}.c_str(), median(samples), quantile(samples, 0.99),
                quantile(samples, 1), std::string{unit}.c_str(), samples.size());
    std::fflush(stdout);
}

void judge(std::string_view what, double figure, double most, std::string_view unit) {
    std::printf("  %-67s %9.3f  aim %9.3f %-6s %s\n", std::string{what}.c_str(), figure, most,
                std::string{unit}.c_str(), figure <= most ? "met" : "MISSED");
    std::fflush(stdout);
}

namespace {

struct Benchmark {
    std::string_view name;
    void (*run)();
};

constexpr std::array benchmarks{Benchmark{"timing", timingBesidePeers},
                                Benchmark{"pedal", pedalToNote},
                                Benchmark{"idle", idleCost},
                                Benchmark{"drag", dragStep},
                                Benchmark{"open", opening},
                                Benchmark{"growth", growth},
                                Benchmark{"soak", soak},
                                Benchmark{"stress", timingUnderStress},
                                Benchmark{"limits", limits},
                                Benchmark{"check", checkConcert},

                                Benchmark{"change-work", changeWork},
                                Benchmark{"change-live", liveChange},
                                Benchmark{"panic", panic},
                                Benchmark{"improviser", improviserStep},
                                Benchmark{"solver", solverStep},
                                Benchmark{"agents", agentsUnit}};

int runBenchmarks(const std::set<std::string_view>& wanted) {
    for (const std::string_view name : wanted)
        if (std::ranges::find(benchmarks, name, &Benchmark::name) == benchmarks.end()) {
            std::cerr << "There is no benchmark called " << name << ". Choose from:";
            for (const Benchmark& benchmark : benchmarks)
                std::cerr << ' ' << benchmark.name;
            std::cerr << '\n';
            return 2;
        }
    for (const Benchmark& benchmark : benchmarks)
        if (wanted.empty() || wanted.contains(benchmark.name)) {
            std::cout << "\n== " << benchmark.name << '\n' << std::flush;
            benchmark.run();
        }
    return 0;
}

} // namespace
} // namespace fermata::bench

/// Runs the benchmarks that are named, or all of them. Start it at the top of the checkout.
int main(int count, char** words) try {
    using namespace fermata::bench;
    if (count == 4 && words[1] == bareLoopFlag)
        runBareLoop(std::stoi(words[2]), std::stoi(words[3]));
    const std::set<std::string_view> wanted{words + 1, words + count};
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    qputenv("FERMATA_AUDIO", "none");
    const QApplication application{count, words};
    return runBenchmarks(wanted);
} catch (const std::exception& error) {
    std::cerr << "The benchmark failed: " << error.what() << '\n';
    return 1;
}
