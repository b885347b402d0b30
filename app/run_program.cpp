#include "app/run_program.h"

#include "app/loading.h"
#include "app/terminal/printer.h"
#include "app/terminal/process.h"
#include "engine/live/agents_host.h"
#include "model/file/text_file.h"

namespace fermata::app {
namespace {

Result<Script<agents::Program>> openProgram(const std::filesystem::path& path) {

    const auto decoded = readFile(path).and_then(
        [&](const std::string& bytes) { return fromFile(path, decodeText(bytes)); });
    if (!decoded)
        return tl::make_unexpected(decoded.error());
    auto program = agents::parseProgram(decoded->text);
    if (program && decoded->guess)
        warn(inFile(path, *decoded->guess));
    return fromFile(path, std::move(program).map_error(
                              [&](const Error& error) { return decoded->withGuess(error); }));
}

/// Prints each time unit, sends it over OSC, and counts the units that were asked for.
class UnitPrinter {
public:
    UnitPrinter(const RunCommand& command, const agents::AgentsHost& host)
        : command_(command), host_(host) {}

    /// Tells whether another unit is wanted.
    bool receive(const agents::Report& report) {
        if (const auto sent = host_.announce(report); !sent && !std::exchange(hasWarned_, true))
            warn("--osc-out: " + sent.error().message);
        printText(formatReport(report));
        if (report.halt)
            status = refuse({inFile(command_.program, "stopped: " + *report.halt)});
        wantsMore = !report.halt && report.unit + 1 != command_.units;
        return wantsMore;
    }

    int status = success;
    bool wantsMore = true;

private:
    const RunCommand& command_;
    const agents::AgentsHost& host_;
    bool hasWarned_ = false;
};

void runLive(agents::StandaloneProgram& standalone, agents::AgentsHost& host,
             UnitPrinter& printer) {
    catchInterruptions();
    warn("waiting for /fermata/tick");
    while (const auto time = host.awaitTick(standalone, [] { return interruptions() > 0; })) {
        if (!printer.receive(standalone.step(*time)))
            return;
        flushOutput();
    }
}

void runOffline(agents::StandaloneProgram& standalone, const RunCommand& command, const Take& take,
                UnitPrinter& printer) {
    if (command.take)
        runTake(standalone, take.lines,
                [&](const auto& report) { return printer.receive(report); });
    if (command.take && !command.units)
        return;
    const Time time = take.lines.empty() ? Time{0} : take.lines.back().time;
    while (printer.wantsMore) {
        const agents::Report report = standalone.step(time);
        printer.receive(report);
        if (!command.units && (report.isLast || report.unit + 1 == RunCommand::unitsUnlessSaid))
            return;
    }
}

} // namespace

int run(const RunCommand& command) {
    const auto program = openProgram(command.program);
    if (!program)
        return refuse(program.error());
    const auto take = openTake(command.take);
    if (!take)
        return refuse(take.error());
    const auto host = agents::AgentsHost::open(command.oscIn, command.oscOut);
    if (!host)
        return refuse(host.error());

    agents::StandaloneProgram standalone{program->compiled,
                                         command.seed.value_or(take->options.seed)};
    UnitPrinter printer{command, **host};
    return whilePrinting([&] {
        if (command.oscIn)
            runLive(standalone, **host, printer);
        else
            runOffline(standalone, command, *take, printer);
        return printer.status;
    });
}

} // namespace fermata::app
