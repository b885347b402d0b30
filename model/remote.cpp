#include "model/remote.h"

#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"
#include "model/text/time_text.h"
#include "model/text/words.h"

#include <algorithm>

namespace fermata {

Result<RemoteCommand> parseRemoteCommand(std::string_view text) {
    using Verb = RemoteCommand::Verb;
    WordReader words{text};
    const std::string word = lowercase(words.next().value_or(Token{}).text);
    const auto* found = std::ranges::find(remoteVerbs, word);
    if (found == remoteVerbs.end())
        return failure("the commands are play, pause, stop, go, undo_go, back, panic, speed X, "
                       "from MS and edit EDIT" +
                       suggestion(word, {remoteVerbs.begin(), remoteVerbs.end()}));

    RemoteCommand command{.verb = static_cast<Verb>(found - remoteVerbs.begin())};
    Result<void> read;
    if (command.verb == Verb::From)
        read = parseDate(words.rest()).map([&](Millis date) { command.date = date; });
    else if (command.verb == Verb::Edit)
        read = parseEdit(words.rest()).map([&](Edit edit) { command.edit = std::move(edit); });
    else if (command.verb == Verb::Speed && !words.atEnd())
        read = parseSpeed(words.rest()).map([&](double speed) { command.speed = speed; });
    else if (!words.atEnd())
        read = failure("nothing may follow " + word);
    return read.map([&] { return std::move(command); });
}

std::string formatRemoteCommand(const RemoteCommand& command) {
    std::string verb{remoteVerbs.at(static_cast<std::size_t>(command.verb))};
    if (command.verb == RemoteCommand::Verb::From)
        return verb + " " + std::to_string(command.date.count());
    if (command.edit)
        return verb + " " + formatEdit(*command.edit);
    return command.speed ? verb + " " + formatDecimal(*command.speed) : verb;
}

Result<void> RemoteMapping::validate() const {
    if (trigger.pattern.type == MessageType::Go)
        return failure("GO cannot be given another meaning");
    if (command.followsFader() && !trigger.isPedal())
        return failure("speed needs a number, as in speed 0.5, or else a fader, such as cc 1 20");
    return {};
}

} // namespace fermata
