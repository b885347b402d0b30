#include "app/loading.h"
#include "app/terminal/process.h"
#include "app/terminal/terminal_session.h"
#include "engine/core/inputs/control.h"
#include "engine/io/system/sleep_inhibitor.h"
#include "engine/live/recording/earlier_take.h"
#include "engine/live/recording/resume.h"
#include "engine/live/remote/listening.h"
#include "engine/option_text.h"
#include "model/file/text_file.h"
#include "model/text/names.h"

#include <algorithm>

namespace fermata::app {
namespace {

/// `listed`, with each of `given` in place of all those of its protocol.
std::vector<Port> replaced(std::vector<Port> listed, const std::vector<Port>& given,
                           Direction direction) {
    for (Port port : given) {
        std::vector<std::string> names;
        for (const Port& old : listed)
            if (old.protocol == port.protocol && !old.name.empty())
                names.push_back(old.name);
        // Triggers that name the input go on listening to its replacement.
        port.name = names.empty() ? "" : names.front();
        if (direction == Direction::In && names.size() > 1)
            warn("one input replaces " + listInWords(names) + ", and answers to " + port.name +
                 " only");
        if (const auto first = std::ranges::find(listed, port.protocol, &Port::protocol);
            first != listed.end()) {
            port.hearsReplies = first->hearsReplies;
            port.rate = first->rate;
        }
        std::erase_if(listed, [&](const Port& old) { return old.protocol == port.protocol; });
        listed.push_back(std::move(port));
    }
    return listed;
}

Result<void> connect(Player& player, const Score& score, const PlayCommand& command) {
    player.mapRemote(score);
    player.connect(replaced(inputsOf(score), command.inputs, Direction::In),
                   replaced(outputsOf(score), command.outputs, Direction::Out));
    for (const PortStatus& status : player.ports()) {
        if (status.state == PortStatus::State::Failed)
            return failure(inFile(command.score, status.description));
        if (status.isAmbiguous ||
            (status.state == PortStatus::State::Absent && needsPort(score, status)))
            warn(status.description);
    }
    return {};
}

/// A performance that is ready to start, or to go on.
struct PreparedPerformance {
    Performance performance;
    std::optional<Interrupted> interrupted;
    std::vector<Message> leftovers;
};

Result<PreparedPerformance> resumed(const Score& score, const PlayCommand& command) {
    const std::filesystem::path& take = *command.resume;
    auto interrupted = readFile(take).and_then(
        [&](const std::string& bytes) { return fromFile(take, readInterrupted(bytes)); });
    if (!interrupted)
        return tl::make_unexpected(interrupted.error());
    if (interrupted->take.warning)
        warn(inFile(take, *interrupted->take.warning));
    const PerformanceOptions& options = interrupted->take.options;
    if (const std::string flags = formatOptions(options); command.options.over(options) != options)
        return failure(inFile(take, "it was played with " + (flags.empty() ? "no options" : flags) +
                                        ", and cannot go on with others"));
    return prepare(score, command.score, options).and_then([&](Performance performance) {
        return fromFile(take, rebuild(performance, *interrupted))
            .map([&](std::vector<Message> leftovers) {
                return PreparedPerformance{std::move(performance), std::move(*interrupted),
                                           std::move(leftovers)};
            });
    });
}

Result<PreparedPerformance> prepareToPlay(const Score& score, const PlayCommand& command) {
    if (command.resume)
        return resumed(score, command);
    return prepare(score, command.score, command.options.over({})).map([](Performance fresh) {
        return PreparedPerformance{std::move(fresh)};
    });
}

Result<void> startRecording(TerminalSession& session, const PlayCommand& command,
                            const PreparedPerformance& prepared) {
    const auto path = command.record ? command.record : command.resume;
    if (!path)
        return {};
    if (!requireDistinct(command.score, *path))
        return failure(inFile(*path, "the take would overwrite the score"));
    const auto& interrupted = prepared.interrupted;
    const auto start = [&] {
        return (interrupted ? TakeRecorder::goOn(*path, interrupted->text, interrupted->reached)
                            : TakeRecorder::open(*path, command.options.over({})))
            .map([&](TakeRecorder recorder) { session.recordTo(std::move(recorder)); });
    };
    if (command.resume && !requireDistinct(*command.resume, *path))
        return start();
    return keepingEarlierTake(*path, start).map([](const auto& kept) {
        if (kept)
            warn(inFile(*kept, "the earlier take is kept under this name"));
    });
}

void begin(Player& player, PreparedPerformance prepared) {
    if (!prepared.interrupted) {
        player.play(std::move(prepared.performance));
        return;
    }
    if (prepared.performance.status().paused)
        warn("the piece was paused, and still is: type play");
    goOn(player, std::move(prepared.performance), prepared.interrupted->reached,
         std::move(prepared.leftovers));
}

/// The ports are closed on return, however long the trace then takes to be read.
Result<void> perform(TerminalSession& session, const PlayCommand& command) {
    const auto score = openScore(command.score);
    if (!score)
        return tl::make_unexpected(score.error());
    auto prepared = prepareToPlay(*score, command);
    if (!prepared)
        return tl::make_unexpected(prepared.error());

    std::optional<ClosingDeadline> deadline; // It outlives the player.
    Player player;
    return connect(player, *score, command)
        .and_then([&] { return startRecording(session, command, *prepared); })
        .map([&] {
            catchInterruptions();
            const SleepInhibitor inhibitor;
            session.expectRatesOf(player.ports());
            session.guardKeysFor(score->keyGuard);
            session.watch([&player] { return player.priority(); });
            // A machine that plays unattended seldom has a way to sleep, or anyone to ask about it.
            if (session.isInteractive() || command.standsBy)
                session.watch([&inhibitor] { return inhibitor.status(); });
            if (command.standsBy) {
                session.standBy(player, *score, command.options.over({}));
            } else {
                begin(player, std::move(*prepared));
                session.follow(player);
            }
            session.finishSending(player);
            deadline.emplace();
        });
}

} // namespace

int run(const PlayCommand& command) {
    TerminalSession session{Terminal::standard()};
    const auto performed = perform(session, command);
    if (!performed)
        return refuse(performed.error());
    return session.finish();
}

} // namespace fermata::app
