// How late changes to a running score of 10,000 boxes make its messages, and how soon Panic is out.

#include "engine/core/inputs/control.h"
#include "engine/live/performance_driver.h"
#include "engine/live/player.h"
#include "model/edits/apply.h"
#include "tests/bench/bench.h"
#include "tests/bench/stopwatch_port.h"
#include "tests/engine/live/manual_workers.h"
#include "tests/model/shapes.h"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <thread>

namespace fermata::bench {
namespace {

constexpr int boxesChanged = 10'000;
constexpr int changes = 20;
constexpr Millis betweenChanges{200};
constexpr Millis playedFor = (changes + 1) * betweenChanges;
constexpr int changeRounds = 3;

enum class Cause { None, Edit, Signal, Start, Back };

std::string nameOf(Cause cause) {
    return std::array{"no change", "an edit", "an unforeseen reaction", "a foreseen reaction",
                      "Back"}
        .at(static_cast<std::size_t>(cause));
}

std::vector<Edit> editsFrom(const std::vector<std::string>& texts) {
    std::vector<Edit> edits;
    edits.reserve(texts.size());
    for (const std::string& text : texts)
        edits.push_back(parseEdit(text).value());
    return edits;
}

/// Adds a loop that sends `/tick` at each pass, and `/silent` when it is ended.
Score withMetronome(const Score& score, Millis pass, Millis length) {
    return applyEdits(
               score,
               editsFrom(
                   {R"(add {"id": "metronome", "kind": "texture", "start": 0, "on_end": ["/silent"], "loop": )" +
                        std::to_string(pass.count()) + R"(, "duration": )" +
                        std::to_string(length.count()) + "}",
                    R"(add {"id": "tick", "kind": "event", "in": "metronome", "start": 0, "on_start": ["/tick"]})"}))
        .value();
}

/// Makes a box and ties it in, drops one, and lengthens one so that many others move: five edits,
/// as many as the change in Olarte and Rueda's paper.
std::vector<Edit> changeNumber(int n) {
    const auto box = [&](int first) { return "b" + std::to_string(first + n); };
    const std::string made = "made" + std::to_string(n);
    return editsFrom({"mkbox " + made + " 20", box(150) + " before " + made,
                      made + " before " + box(200), "destroy " + box(910),
                      "resize " + box(175) + " 120"});
}

Score withReactions(Score score, Cause cause) {
    score.signals = {{"fader", parseTrigger("/fader").value()}};
    std::vector<Reaction> reactions;
    for (int n = 1; n <= changes && (cause == Cause::Signal || cause == Cause::Start); ++n) {
        const std::string when = cause == Cause::Signal ? "value(fader) = " + std::to_string(n)
                                                        : "started(b" + std::to_string(2 * n) + ")";
        reactions.push_back({.id = "r" + std::to_string(n),
                             .when = Expression::parse(when, Dialect::Condition).value(),
                             .edits = changeNumber(n)});
    }
    score.reactions = reactions;
    return score;
}

/// A player that sends to a `StopwatchPort`, and listens on a port of its own.
struct TimedPlayer {
    TimedPlayer() {
        player.connect({{Protocol::Osc, "127.0.0.1:" + std::to_string(input)}},
                       {{Protocol::Osc, port.address()}});
    }

    Stamp send(const Message& message) const {
        return port.send(input, packetOf(formatMessage(message)));
    }

    /// Keeps what comes until `time` since Play.
    void follow(Time time) {
        while (player.elapsed() < time) {
            std::this_thread::sleep_for(std::min<Time>(time - player.elapsed(), Millis{20}));
            port.drain(arrivals);
            for (const Report& told : player.poll())
                if (const auto* line = std::get_if<TraceLine>(&told);
                    line != nullptr && line->word == Word::Change)
                    changedAt.push_back(line->time);
        }
    }

    const int input = StopwatchPort{}.port();
    const StopwatchPort port;
    Player player;
    std::vector<StopwatchPort::Arrival> arrivals;
    std::vector<Time> changedAt;
};

/// Plays live. For each change, it adds to `latest` how late the latest tick came from just before
/// it until the next, and to `waits` how long it took to be made. Both are in ms.
void playChanges(const Score& score, Cause cause, std::vector<double>& latest,
                 std::vector<double>& waits) {
    TimedPlayer timed;
    timed.player.play(
        Performance::prepare(withReactions(score, cause), {.automatic = true}).value());
    for (int n = 1; n <= changes; ++n) {
        const Message edit = control::edit(changeNumber(n));
        timed.follow(n * betweenChanges);
        timed.send(cause == Cause::Edit ? edit : Message{.address = "/fader", .arguments = {n}});
    }
    timed.follow(playedFor + betweenChanges / 2);

    std::erase_if(timed.arrivals, [](const auto& arrival) { return arrival.address != "/tick"; });
    if (std::ssize(timed.arrivals) != playedFor.count() ||
        std::ssize(timed.changedAt) != (cause == Cause::None ? 0 : changes))
        throw std::runtime_error{"a tick was lost or a change was refused"};
    for (int n = 0; const Time time : timed.changedAt)
        waits.push_back(microseconds(time - ++n * betweenChanges) / 1000);
    const std::vector<double> lateness = latenessOf(timed.arrivals, "/tick", Millis{1});
    for (int n = 1; n <= changes; ++n) {
        const auto first = lateness.begin() + n * betweenChanges.count() - 1;
        latest.push_back(*std::max_element(first, first + betweenChanges.count()) / 1000);
    }
}

/// Plays on a virtual clock, with workers that take 30 ms. Returns the most processor time that the
/// timing thread needed in one millisecond, for each change.
std::vector<double> workOfChanges(const Score& score, Cause cause) {
    Time now{};
    ReportQueue reports;
    test::ManualWorkers workers;
    PerformanceDriver driver{[&now] { return now; }, reports, &workers};
    driver.play(std::make_unique<Performance>(
        Performance::prepare(withReactions(score, cause), {.automatic = true}).value()));
    std::vector<double> work;
    int made = 0;
    for (int n = 1; n <= changes; ++n) {
        const Message input = cause == Cause::Edit ? control::edit(changeNumber(n))
                              : cause == Cause::Back
                                  ? control::back()
                                  : Message{.address = "/fader", .arguments = {n}};
        double most = 0;
        for (Millis step{1}; step <= betweenChanges; ++step) {
            now += Millis{1};
            if (step % Millis{30} == Millis{1})
                workers.work();
            most = std::max(most, millisecondsFor([&] {
                                if (step == Millis{1})
                                    driver.hear(input);
                                driver.step();
                            }));
            workers.disposed.clear();
        }
        work.push_back(most);
        for (const Report& told : reports.collect(now))
            if (const auto* line = std::get_if<TraceLine>(&told))
                made += line->word == Word::Change || line->word == Word::Jumped ? 1 : 0;
    }
    if (made != changes)
        throw std::runtime_error{"a change was not made"};
    return work;
}

/// The milliseconds from each of 20 Panics to the end of the metronome, if `command` is sent a
/// little earlier each time.
std::vector<double> panicsAfter(const Score& score, const Message& command) {
    TimedPlayer timed;
    std::vector<double> delays;
    for (int turn = 0; turn < 20; ++turn) {
        timed.player.play(Performance::prepare(score, {.automatic = true}).value());
        timed.follow(Millis{50});
        timed.send(command);
        timed.follow(Millis{50} + turn * Time{2100});
        const Stamp sent = timed.send(control::panic());
        timed.follow(Millis{250});
        const auto silent =
            std::find_if(timed.arrivals.rbegin(), timed.arrivals.rend(),
                         [](const auto& arrival) { return arrival.address == "/silent"; });
        if (silent == timed.arrivals.rend() || silent->time < sent)
            throw std::runtime_error{"Panic did not end the metronome"};
        delays.push_back(microseconds(silent->time - sent) / 1000);
    }
    return delays;
}

} // namespace

void changeWork() {
    for (const test::Shape shape : test::allShapes) {
        const Score score =
            withMetronome(test::scoreOfShape(shape, boxesChanged), Millis{1}, playedFor);
        for (const Cause cause : {Cause::Edit, Cause::Signal, Cause::Start, Cause::Back})
            report("Timing thread's work (" + std::string{shapeName(shape)} + "), " + nameOf(cause),
                   workOfChanges(score, cause), "ms");
    }
}

void liveChange() {
    constexpr std::array causes{Cause::None, Cause::Edit, Cause::Signal, Cause::Start};
    for (const test::Shape shape : test::allShapes) {
        const Score score =
            withMetronome(test::scoreOfShape(shape, boxesChanged), Millis{1}, playedFor);
        std::map<Cause, std::vector<double>> latest;
        std::map<Cause, std::vector<double>> waits;
        for (int round = 0; round < changeRounds; ++round)
            for (const Cause cause : causes)
                playChanges(score, cause, latest[cause], waits[cause]);

        for (const Cause cause : causes) {
            report("Latest message (" + std::string{shapeName(shape)} + "), " + nameOf(cause),
                   latest[cause], "ms");
            if (cause == Cause::None)
                continue;
            report("  The wait for each change", waits[cause], "ms");
            const auto later = [&](double share) {
                return quantile(latest[cause], share) - quantile(latest[Cause::None], share);
            };
            judge("Later than with no change, at the median change", later(0.5), 1, "ms");
            judge("Later than with no change, at the worst", later(1), 1, "ms");
        }
    }
}

void panic() {
    const Score hour = withMetronome({}, Millis{5}, std::chrono::hours{1});
    const Score large =
        withMetronome(test::scoreOfShape(test::Shape::Cues, boxesChanged), Millis{1}, playedFor);
    const auto measure = [](const std::string& what, const Score& score, const Message& command) {
        const std::vector<double> delays = panicsAfter(score, command);
        report("Panic, " + what, delays, "ms");
        judge("The slowest", std::ranges::max(delays), 5, "ms");
    };
    measure("during a jump to the end of an hour-long loop", hour,
            control::from(Millis{3'500'000}));
    measure("during an edit of 10,000 boxes", large, control::edit(changeNumber(1)));
    measure("during Back in 10,000 boxes", large, control::back());
}

} // namespace fermata::bench
