#pragma once

#include "tests/bench/child.h"
#include "tests/bench/stopwatch_port.h"

#include <functional>

namespace fermata::bench {

/// Every contender does the same. At `/fermata/play` it sends `/tick` this often, and then it
/// answers each `/pedal` with `/pong`.
inline constexpr int ticksToARound = 400;
inline constexpr Millis betweenTicks{5};
inline constexpr int triggersToARound = 400;

/// A contender that is running, and whatever keeps it busy.
using Running = std::vector<std::unique_ptr<Child>>;

struct Contender {
    std::string name;
    /// Is given the port to listen on and the one to send to. It returns once that port is open.
    std::function<Running(int in, int out)> start;
};

Contender superCollider();
Contender pureData();
Contender bareLoop();
/// These two play 10,000 boxes meanwhile.
Contender headlessFermata(Child::Output output = Child::Output::Dropped);
Contender scrollingEditor(const VirtualDisplay& display);

/// The page of those two.
Score contendingScore(int in, int out);

/// The benchmark's own program is the bare loop, when it is given this flag and the two ports.
inline constexpr std::string_view bareLoopFlag = "--bare-loop";
[[noreturn]] void runBareLoop(int in, int out);

/// In microseconds.
struct RoundResult {
    std::vector<double> lateness;
    std::vector<double> answers;

    void add(const RoundResult& other);
};

/// Plays one round with a contender that listens on `in` and sends to `port`.
RoundResult playRound(const StopwatchPort& port, int in);

} // namespace fermata::bench
