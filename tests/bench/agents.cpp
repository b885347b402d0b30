// The time units of Ccfomi.

#include "engine/core/running/random_stream.h"
#include "engine/processes/agents/standalone_program.h"
#include "model/file/text_file.h"
#include "tests/bench/bench.h"

#include <algorithm>
#include <stdexcept>

namespace fermata::bench {
namespace {

/// The player plays one note in each unit, and the units go on until the learner has caught up.
std::vector<double> ccfomiUnits(int notes) {
    const std::string text = readFile(piecePath("agents/ccfomi.agents")).value() + "\nwhenever S[" +
                             std::to_string(notes) + "] >= 0 do send '/learned'";
    agents::StandaloneProgram standalone{agents::parseProgram(text).value().compiled, 1};
    RandomStream stream{1};
    int key = 60;
    std::vector<double> units;
    for (agents::Report report; report.effects.messages.empty();) {
        key = std::clamp(key + static_cast<int>(stream.below(9)) - 4, 48, 84);
        units.push_back(millisecondsFor([&] {
            standalone.hear({.address = "/note", .arguments = {key}}, Time{0});
            report = standalone.step(Time{0}, 0);
        }));
        if (report.isLast || !report.faults.empty() || !report.clashes.empty())
            throw std::runtime_error{formatReport(report)};
    }
    return units;
}

} // namespace

void agentsUnit() {
    report("A time unit of Ccfomi, over 300 notes", ccfomiUnits(300), "ms");
    report("A time unit of Ccfomi, over 30,000 notes", ccfomiUnits(30'000), "ms");
}

} // namespace fermata::bench
