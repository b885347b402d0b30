#include "app/opening.h"
#include "app/terminal/concert.h"
#include "app/terminal/process.h"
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
        std::erase_if(listed, [&](const Port& old) { return old.protocol == port.protocol; });
        listed.push_back(std::move(port));
    }
    return listed;
}

bool usesMidi(const Score& score, Direction direction) {
    return std::ranges::any_of(score.page.objects, [&](const Object& object) {
        const Content& content = *object.content;
        if (direction == Direction::In)
            return content.trigger && content.trigger->pattern.isMidi();
        return !content.processes.empty() ||
               std::ranges::any_of(content.onStart, &Message::isMidi) ||
               std::ranges::any_of(content.onEnd, &Message::isMidi);
    });
}

Result<void> connect(Player& player, const Score& score, const PlayCommand& command) {
    player.connect(replaced(inputsOf(score), command.inputs, Direction::In),
                   replaced(outputsOf(score), command.outputs, Direction::Out));
    for (const PortStatus& status : player.ports()) {
        if (status.state == PortStatus::State::Failed)
            return failure(inFile(command.score, status.description));
        const bool matters = !status.port.address.empty() || usesMidi(score, status.direction);
        if (status.state == PortStatus::State::Absent && matters)
            warn(status.description);
    }
    return {};
}

Result<void> startRecording(Concert& concert, const PlayCommand& command) {
    if (!command.record)
        return {};
    std::error_code unknown;
    if (std::filesystem::equivalent(*command.record, command.score, unknown))
        return failure(inFile(*command.record, "the take would overwrite the score"));
    return TakeRecorder::open(*command.record, command.options.over({}))
        .map([&](TakeRecorder recorder) { concert.recordTo(std::move(recorder)); });
}

/// The ports are closed on return, however long the trace then takes to be read.
Result<void> perform(Concert& concert, const PlayCommand& command) {
    const auto score = openScore(command.score);
    if (!score)
        return tl::make_unexpected(score.error());
    auto performance = prepare(*score, command.score, command.options.over({}));
    if (!performance)
        return tl::make_unexpected(performance.error());

    Player player;
    return connect(player, *score, command)
        .and_then([&] { return startRecording(concert, command); })
        .map([&] {
            catchInterruptions();
            player.play(std::move(*performance));
            concert.follow(player);
        });
}

} // namespace

int run(const PlayCommand& command) {
    Concert concert;
    const auto performed = perform(concert, command);
    if (!performed)
        return refuse(performed.error());
    return concert.finish() ? success : fault;
}

} // namespace fermata::app
