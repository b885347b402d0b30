// How late a change in a running score of 1,000 boxes makes the messages around it.

#include "engine/core/inputs/control.h"
#include "engine/live/player.h"
#include "model/edits/apply.h"
#include "tests/bench/bench.h"
#include "tests/bench/stopwatch_port.h"
#include "tests/model/shapes.h"

#include <algorithm>
#include <thread>

namespace fermata::bench {
namespace {

constexpr int changes = 20;
constexpr Millis betweenChanges{100};
constexpr Millis playedFor = (changes + 1) * betweenChanges;

std::vector<Edit> editsFrom(const std::vector<std::string>& texts) {
    std::vector<Edit> edits;
    edits.reserve(texts.size());
    for (const std::string& text : texts)
        edits.push_back(parseEdit(text).value());
    return edits;
}

/// Adds a message for every millisecond, which no stall can hide from.
Score withMetronome(const Score& score) {
    const std::string length = std::to_string(playedFor.count());
    return applyEdits(
               score,
               editsFrom(
                   {R"(add {"id": "metronome", "kind": "texture", "start": 0, "loop": 1, "duration": )" +
                        length + "}",
                    R"(add {"id": "tick", "kind": "event", "in": "metronome", "start": 0, "on_start": ["/tick"]})"}))
        .value();
}

/// Makes a box and ties it in, drops one, and lengthens one so that many others move: five edits,
/// as many as the change in Olarte and Rueda's paper.
std::vector<Edit> changeNumber(int n) {
    const auto box = [&](int first) { return "b" + std::to_string(first + n); };
    const std::string made = "made" + std::to_string(n);
    return editsFrom({"mkbox " + made + " 20", box(50) + " before " + made,
                      made + " before " + box(100), "destroy " + box(910),
                      "resize " + box(75) + " 120"});
}

Score withReactions(Score score) {
    std::vector<Reaction> reactions;
    for (int n = 1; n <= changes; ++n) {
        const std::string when = "started(b" + std::to_string(n) + ")";
        reactions.push_back({.id = "r" + std::to_string(n),
                             .when = Expression::parse(when, Dialect::Condition).value(),
                             .edits = changeNumber(n)});
    }
    score.reactions = reactions;
    return score;
}

/// Plays live, and returns how late each tick came in ms, counted from the most punctual.
std::vector<double> latenessOfTicks(const Score& score) {
    const StopwatchPort port;
    Player player;
    player.connect({}, {{Protocol::Osc, port.address()}});
    player.play(Performance::prepare(score, {.automatic = true}).value());

    std::vector<StopwatchPort::Arrival> arrivals;
    std::size_t made = 0;
    while (player.elapsed() < playedFor + betweenChanges / 2) {
        std::this_thread::sleep_for(Millis{30});
        port.drain(arrivals);
        for (const Report& told : player.poll())
            if (const auto* line = std::get_if<TraceLine>(&told);
                line != nullptr && line->word == Word::Change)
                ++made;
    }
    std::erase_if(arrivals, [](const auto& arrival) { return arrival.address != "/tick"; });
    if (std::ssize(arrivals) != playedFor.count() || made != score.reactions->size())
        throw std::runtime_error{"a tick was lost or a change was refused "};

    std::vector<double> lateness = latenessOf(arrivals, "/tick", Millis{1});
    for (double& value : lateness)
        value /= 1000;
    return lateness;
}

/// Plays on a virtual clock, and returns the processor time of each change in ms. They come as
/// inputs, which nothing can foresee.
std::vector<double> workOfChanges(const Score& score, std::size_t edits) {
    struct : TraceSink {
        void record(TraceLine line) override {
            if (line.word == Word::Refused)
                throw std::runtime_error{formatTraceLine(line)};
            made += line.word == Word::Change ? 1 : 0;
        }
        int made = 0;
    } trace;
    auto performance = Performance::prepare(score, {.automatic = true}).value();
    std::vector<double> work;
    for (int n = 1; n <= changes; ++n) {
        const Time time = n * betweenChanges + Time{1};
        const Message change = control::edit(std::span<const Edit>{changeNumber(n)}.last(edits));
        performance.advanceTo(time - Time{1}, trace);
        work.push_back(millisecondsFor([&] { performance.input(time, change, trace); }));
        if (trace.made != n)
            throw std::runtime_error{"a change did not come at its time"};
    }
    return work;
}

/// The latest tick in the 10 ms from each time at which a change may be made.
std::vector<double> worstAfterEachChange(const std::vector<double>& lateness) {
    std::vector<double> worst;
    for (int n = 1; n <= changes; ++n) {
        const auto first = lateness.begin() + n * betweenChanges.count();
        worst.push_back(*std::max_element(first, first + 10));
    }
    return worst;
}

} // namespace

void changeWork() {
    for (const test::Shape shape : test::allShapes)
        for (const std::size_t edits : {1U, 5U})
            report("Work of an unforeseen change of " + std::to_string(edits) + ", 1,000 boxes (" +
                       std::string{shapeName(shape)} + ")",
                   workOfChanges(test::scoreOfShape(shape, 1000), edits), "ms");
}

void liveChange() {
    for (const test::Shape shape : test::allShapes) {
        const Score score = withMetronome(test::scoreOfShape(shape, 1000));
        const std::string name =
            "Latest message, 1,000 boxes (" + std::string{shapeName(shape)} + "), ";
        report(name + "after a change", worstAfterEachChange(latenessOfTicks(withReactions(score))),
               "ms");
        report(name + "with no change", worstAfterEachChange(latenessOfTicks(score)), "ms");
    }
}

} // namespace fermata::bench
