#include "app/run_program.h"

#include "app/opening.h"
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

/// Prints each unit and passes it on, and knows when there have been enough.
class Audience {
public:
    Audience(const RunCommand& command, const agents::AgentsHost& host)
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

void runLive(agents::Solo& solo, agents::AgentsHost& host, Audience& audience) {
    catchInterruptions();
    warn("waiting for /fermata/tick");
    while (const auto time = host.awaitTick(solo, [] { return interruptions() > 0; })) {
        if (!audience.receive(solo.step(*time)))
            return;
        flushOutput();
    }
}

void runOffline(agents::Solo& solo, const RunCommand& command, const Take& take,
                Audience& audience) {
    if (command.take)
        runTake(solo, take.lines, [&](const auto& report) { return audience.receive(report); });
    if (command.take && !command.units)
        return;
    const Time time = take.lines.empty() ? Time{0} : take.lines.back().time;
    while (audience.wantsMore) {
        const agents::Report report = solo.step(time);
        audience.receive(report);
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

    agents::Solo solo{program->compiled, command.seed.value_or(take->options.seed)};
    Audience audience{command, **host};
    return whilePrinting([&] {
        if (command.oscIn)
            runLive(solo, **host, audience);
        else
            runOffline(solo, command, *take, audience);
        return audience.status;
    });
}

} // namespace fermata::app
