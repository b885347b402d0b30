// What it costs to open a large score, and how each cost grows with its size.

#include "engine/simulate.h"
#include "model/edits/apply.h"
#include "model/file/score_file.h"
#include "tests/bench/bench.h"
#include "tests/bench/child.h"
#include "tests/model/shapes.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <limits>

namespace fermata::bench {
namespace {

constexpr int repeats = 3;

/// The median of `repeats` calls. Each result is freed outside the time.
template <class Work>
double usualCost(const Work& work) {
    std::vector<double> costs;
    costs.reserve(repeats);
    for (int count = 0; count < repeats; ++count) {
        std::optional<decltype(work())> result;
        costs.push_back(millisecondsFor([&] { result = work(); }));
    }
    return median(costs);
}

/// A press for each cue, if there are any, 10 ms early.
std::vector<TakeLine> pressesFor(const Score& score) {
    std::vector<TakeLine> take;
    for (const Object& object : score.page.objects)
        if (object.isInteractive())
            take.push_back({Millis{90} * (take.size() + 1), object.content->trigger->pattern});
    return take;
}

struct Unheard : TraceSink {
    void record(TraceLine /*line*/) override {}
};

double simulationCost(const Score& score) {
    Unheard unheard;
    const std::vector<TakeLine> take = pressesFor(score);
    std::vector<double> costs;
    for (int count = 0; count < repeats; ++count) {
        Performance performance = Performance::prepare(score).value();
        costs.push_back(millisecondsFor([&] { simulate(performance, take, unheard); }));
        if (!performance.finished())
            throw std::runtime_error{"a simulation has not reached its end"};
    }
    return median(costs);
}

/// Of `fermata simulate`, as last seen before its trace ends.
double peakMegabytes(const Score& score) {
    Child child{fermataProgram(),
                {"simulate", scratchFile("large.fermata", writeScore(score)), "--auto"},
                Child::Output::Piped};
    double peak = 0;
    while (child.process().waitForReadyRead()) {
        peak = std::max(peak, child.megabytes("VmHWM"));
        child.process().readAll();
    }
    return peak;
}

constexpr std::array costNames{
    "Reading", "An edit that pushes all", "Compiling", "Simulating", "Saving", "Memory"};

std::array<double, costNames.size()> costsAt(test::Shape shape, int boxes) {
    const Score score = test::scoreOfShape(shape, boxes);
    const std::string text = writeScore(score);
    const Object& held = score.page[score.page.find("b100").value()];
    const Edit push = edit::Place{held.id, held.start + Millis{700}};
    return {usualCost([&] { return readScore(text).value(); }),
            usualCost([&] { return applyEdit(score, push).value(); }),
            usualCost([&] { return Performance::prepare(score).value(); }),
            simulationCost(score),
            usualCost([&] { return writeScore(score); }),
            peakMegabytes(score)};
}

/// Reading, compiling and simulating together, in milliseconds: the best of five turns.
double wholeCostOf(const std::string& text) {
    double best = std::numeric_limits<double>::max();
    for (int turn = 0; turn < 5; ++turn)
        best = std::min(best, millisecondsFor([&] {
                            Unheard unheard;
                            Performance performance =
                                Performance::prepare(readScore(text).value().score).value();
                            simulate(performance, {}, unheard);
                        }));
    return best;
}

void growthOfCrowds() {
    using enum test::Crowd;
    for (const auto& [crowd, few] :
         {std::pair{Rules, 100}, {PairedVoices, 30}, {IdleReactions, 500}, {MutedVoices, 300}}) {
        const std::string many = test::fileOfCrowd(crowd, 10 * few);
        const double small = wholeCostOf(test::fileOfCrowd(crowd, few));
        const double large = wholeCostOf(many);
        const QString what = QString{"%1 to %2 %3: %4 to %5 ms, and %6 MB"}
                                 .arg(few)
                                 .arg(10 * few)
                                 .arg(QString::fromStdString(std::string{crowdName(crowd)}))
                                 .arg(small, 0, 'f', 2)
                                 .arg(large, 0, 'f', 1)
                                 .arg(peakMegabytes(readScore(many).value().score), 0, 'f', 0);
        // Ten times the voices make that many times the pairs.
        const double pairs = 10.0 * (10 * few - 1) / (few - 1);
        judge(what.toStdString(), large / small, crowd == PairedVoices ? pairs : 12, "times");
    }
}

} // namespace

void opening() {
    for (const test::Shape shape : test::allShapes) {
        const std::string text = writeScore(test::scoreOfShape(shape, 10'000));
        const double parsing = usualCost([&] { return nlohmann::json::parse(text); });
        const double ready =
            usualCost([&] { return Performance::prepare(readScore(text).value().score).value(); });
        std::printf("10,000 boxes (%s): ready to play in %.1f ms; parsing alone takes %.1f ms\n",
                    std::string{shapeName(shape)}.c_str(), ready, parsing);
        judge("Ready to play, to parsing alone", ready / parsing, 5, "times");
    }
}

void growth() {
    growthOfCrowds();
    for (const test::Shape shape : test::allShapes) {
        // In turns, and the best of each, since the machine's speed wanders.
        auto small = costsAt(shape, 5000);
        auto large = costsAt(shape, 50'000);
        for (int turn = 1; turn < 3; ++turn) {
            std::ranges::transform(small, costsAt(shape, 5000), small.begin(), std::ranges::min);
            std::ranges::transform(large, costsAt(shape, 50'000), large.begin(), std::ranges::min);
        }
        std::printf("From 5,000 boxes to 50,000 (%s)\n", std::string{shapeName(shape)}.c_str());
        for (std::size_t cost = 0; cost < costNames.size(); ++cost) {
            const QString what = QString{"%1: %2 to %3 %4"}
                                     .arg(costNames.at(cost))
                                     .arg(small.at(cost), 0, 'f', 1)
                                     .arg(large.at(cost), 0, 'f', 1)
                                     .arg(cost + 1 == costNames.size() ? "MB" : "ms");
            judge(what.toStdString(), large.at(cost) / small.at(cost), 15, "times");
        }
        judge("Memory at 50,000", large.back(), 300, "MB");
    }
}

} // namespace fermata::bench
